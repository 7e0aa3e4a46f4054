//! The instructions that the Spectrum Next adds to the Z80, all of which start with `ED`.

use rustzx_z80::{
    FLAG_CARRY, FLAG_F3, FLAG_F5, FLAG_HALF_CARRY, FLAG_PV, FLAG_SIGN, FLAG_ZERO, RegName8,
    RegName16, Regs,
};

use crate::bus::AnyBus;

/// What the core has counted for the prefix and the opcode.
const CYCLES_COUNTED: u64 = 8;
const REGISTER_SELECT_PORT: u16 = 0x243B;
const REGISTER_DATA_PORT: u16 = 0x253B;

/// Finishes the instruction whose first two bytes the core has fetched, if it is one of the Z80N's.
pub(super) fn finish(opcode: u8, registers: &mut Regs, bus: &mut AnyBus) -> bool {
    let Some(cycles) = (Extension { registers, bus }).execute(opcode) else { return false };
    bus.cycles += cycles - CYCLES_COUNTED;
    true
}

struct Extension<'a, 'b> {
    registers: &'a mut Regs,
    bus: &'a mut AnyBus<'b>,
}

impl Extension<'_, '_> {
    /// Gives the cycles of the whole instruction.
    fn execute(&mut self, opcode: u8) -> Option<u64> {
        use RegName16::{BC, DE, HL};
        let a = self.registers.get_acc();
        let [bc, de, hl] = [BC, DE, HL].map(|pair| self.registers.get_reg_16(pair));
        let [d, e] = de.to_be_bytes();
        let count = u32::from(bc >> 8) & 31;
        Some(match opcode {
            0x23 => self.set_a(a.rotate_left(4)),
            0x24 => self.set_a(a.reverse_bits()),
            0x27 => self.test(a),
            0x28 => self.set(DE, (u32::from(de) << count) as u16),
            0x29 => self.set(DE, (i32::from(de as i16) >> count) as u16),
            0x2A => self.set(DE, (u32::from(de) >> count) as u16),
            0x2B => self.set(DE, !(u32::from(!de) >> count) as u16),
            0x2C => self.set(DE, de.rotate_left(count)),
            0x30 => self.set(DE, u16::from(d) * u16::from(e)),
            0x31..=0x33 => self.add_a([HL, DE, BC][usize::from(opcode - 0x31)]),
            0x34..=0x36 => self.add_word([HL, DE, BC][usize::from(opcode - 0x34)]),
            0x8A => self.push_word(),
            0x90 => self.output_and_step(bc, hl),
            0x91 => {
                let (register, value) = (self.fetch(), self.fetch());
                self.set_next_register(register, value);
                20
            }
            0x92 => {
                let register = self.fetch();
                self.set_next_register(register, a);
                17
            }
            0x93 => self.set(HL, pixel_down(hl)),
            0x94 => self.set(HL, pixel_address(e, d)),
            0x95 => self.set_a(0x80 >> (e & 7)),
            0x98 => {
                let offset = u16::from(self.bus.read_port(bc)) << 6;
                self.registers.set_pc(self.registers.get_pc() & 0xC000 | offset);
                13
            }
            0xA4 => self.copy_unless_a(hl, 1, false),
            0xA5 => self.copy_down_the_screen(hl, de),
            0xAC => self.copy_unless_a(hl, -1, false),
            0xB4 => self.copy_unless_a(hl, 1, true),
            0xB7 => self.copy_unless_a(hl & 0xFFF8 | de & 7, 0, true),
            0xBC => self.copy_unless_a(hl, -1, true),
            _ => return None,
        })
    }

    fn fetch(&mut self) -> u8 {
        let byte = self.bus.read(self.registers.get_pc().into());
        self.registers.inc_pc();
        byte
    }

    fn set_a(&mut self, value: u8) -> u64 {
        self.registers.set_acc(value);
        8
    }

    fn set(&mut self, pair: RegName16, value: u16) -> u64 {
        self.registers.set_reg_16(pair, value);
        8
    }

    fn add(&mut self, pair: RegName16, addend: u16) {
        self.set(pair, self.registers.get_reg_16(pair).wrapping_add(addend));
    }

    fn add_a(&mut self, pair: RegName16) -> u64 {
        self.add(pair, self.registers.get_acc().into());
        self.registers.set_flags(self.registers.get_flags() & !FLAG_CARRY);
        8
    }

    fn add_word(&mut self, pair: RegName16) -> u64 {
        let addend = u16::from_le_bytes([self.fetch(), self.fetch()]);
        self.add(pair, addend);
        16
    }

    fn test(&mut self, a: u8) -> u64 {
        let result = a & self.fetch();
        let parity = flag_if(result.count_ones().is_multiple_of(2), FLAG_PV);
        self.registers.set_flags(sign_and_zero(result) | FLAG_HALF_CARRY | parity);
        11
    }

    /// Its operand is big-endian, so the bytes are pushed as they come.
    fn push_word(&mut self) -> u64 {
        for _ in 0..2 {
            let byte = self.fetch();
            let top = self.registers.get_sp();
            let slot = self.registers.dec_sp();
            self.bus.write(slot.into(), byte);
            self.bus.check_stack(top.into(), slot.into());
        }
        23
    }

    fn output_and_step(&mut self, port: u16, source: u16) -> u64 {
        let byte = self.bus.read(source.into());
        self.bus.write_port(port, byte);
        self.add(RegName16::HL, 1);
        16
    }

    /// The instruction leaves the register that the ports had selected as it was.
    fn set_next_register(&mut self, register: u8, value: u8) {
        let selected = self.bus.read_port(REGISTER_SELECT_PORT);
        self.bus.write_port(REGISTER_SELECT_PORT, register);
        self.bus.write_port(REGISTER_DATA_PORT, value);
        self.bus.write_port(REGISTER_SELECT_PORT, selected);
    }

    fn copy_unless_a(&mut self, source: u16, step: i16, repeats: bool) -> u64 {
        let byte = self.bus.read(source.into());
        if byte != self.registers.get_acc() {
            self.bus.write(self.registers.get_de().into(), byte);
        }
        self.add(RegName16::HL, step as u16);
        self.add(RegName16::DE, 1);
        if self.registers.dec_reg_16(RegName16::BC) != 0 && repeats {
            self.registers.shift_pc(-2);
            return 21;
        }
        16
    }

    fn copy_down_the_screen(&mut self, source: u16, destination: u16) -> u64 {
        let byte = self.bus.read(source.into());
        self.bus.write(destination.into(), byte);
        self.registers.inc_reg_8(RegName8::L);
        let d = self.registers.inc_reg_8(RegName8::D);
        let carries = flag_if(d & 0x0F == 0, FLAG_HALF_CARRY) | flag_if(d == 0x80, FLAG_PV);
        let kept = self.registers.get_flags() & FLAG_CARRY;
        self.registers.set_flags(sign_and_zero(d) | carries | kept);
        14
    }
}

fn flag_if(condition: bool, flag: u8) -> u8 {
    if condition { flag } else { 0 }
}

fn sign_and_zero(result: u8) -> u8 {
    result & (FLAG_SIGN | FLAG_F5 | FLAG_F3) | flag_if(result == 0, FLAG_ZERO)
}

fn pixel_address(x: u8, y: u8) -> u16 {
    0x4000 | row_bits(y) | u16::from(x >> 3)
}

fn pixel_down(address: u16) -> u16 {
    let y = (address >> 5 & 0xC0 | address >> 2 & 0x38 | address >> 8 & 0x07) as u8;
    address & 0xE01F | row_bits(y.wrapping_add(1))
}

/// The bits of a screen address that select the pixel row `y`.
fn row_bits(y: u8) -> u16 {
    let y = u16::from(y);
    (y & 0xC0) << 5 | (y & 0x07) << 8 | (y & 0x38) << 2
}
