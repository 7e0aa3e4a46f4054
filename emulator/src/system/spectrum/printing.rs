//! What the ROM does with a printed code, turned into text and ANSI sequences on the console.
//!
//! The print position and colours live in the system variables, where programs may change them.
//! Long lines are not broken on the console, but count as several towards "scroll?".

use std::io;

use super::hardware::Hardware;
use super::rom::{Escape, Report};
use super::variables::{ATTR_P, ATTR_T, BLACK_ON_WHITE, DF_SZ, P_FLAG, S_POSN, SCR_CT};
use crate::Console;
use crate::bus::{Bus, Memory};
use crate::outcome::Cause;

const COLUMNS: u8 = 32;
const ROWS: u8 = 24;

const COMMA: u8 = 6;
const LEFT: u8 = 8;
const RIGHT: u8 = 9;
const ENTER: u8 = 13;
const INK: u8 = 16;
const PAPER: u8 = 17;
const FLASH: u8 = 18;
const BRIGHT: u8 = 19;
const INVERSE: u8 = 20;
const OVER: u8 = 21;
const AT: u8 = 22;
const TAB: u8 = 23;

/// The bit of `P_FLAG` for a temporary `INVERSE 1`.
const INVERTED: u8 = 1 << 2;

const BLOCKS: [char; 16] =
    [' ', '▝', '▘', '▀', '▗', '▐', '▚', '▜', '▖', '▞', '▌', '▛', '▄', '▟', '▙', '█'];

/// The codes from `$A5` on.
const KEYWORDS: &str = "RND|INKEY$|PI|FN |POINT |SCREEN$ |ATTR |AT |TAB |VAL$ |CODE |VAL |LEN |\
    SIN |COS |TAN |ASN |ACS |ATN |LN |EXP |INT |SQR |SGN |ABS |PEEK |IN |USR |STR$ |CHR$ |NOT |\
    BIN | OR | AND |<=|>=|<>| LINE | THEN | TO | STEP | DEF FN | CAT | FORMAT | MOVE | ERASE | \
    OPEN #| CLOSE #| MERGE | VERIFY | BEEP | CIRCLE | INK | PAPER | FLASH | BRIGHT | INVERSE | \
    OVER | OUT | LPRINT | LLIST | STOP | READ | DATA | RESTORE | NEW | BORDER | CONTINUE | DIM | \
    REM | FOR | GO TO | GO SUB | INPUT | LOAD | LIST | LET | PAUSE | NEXT | POKE | PRINT | PLOT | \
    RUN | SAVE | RANDOMIZE | IF | CLS | DRAW | CLEAR | RETURN | COPY ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stream {
    Upper,
    /// Its text reaches the console, but has no position and never asks "scroll?".
    Lower,
}

#[derive(Default)]
pub(super) struct Printer {
    /// `None` while BASIC's last choice stands, which a program cannot rely on.
    stream: Option<Stream>,
    /// A control code, and those of its arguments that have come.
    pending: Vec<u8>,
    /// The attribute that the console is set to, if not its own colours.
    shown: Option<u8>,
}

type SpectrumBus<'a> = Bus<Hardware<'a>>;

impl Printer {
    pub fn open(&mut self, memory: &mut Memory, stream: Stream) {
        self.stream = Some(stream);
        use_permanent_colours(memory);
    }

    pub fn close(&mut self) {
        self.stream = None;
    }

    /// Clears the console.
    pub fn clear(&mut self, bus: &mut SpectrumBus) -> io::Result<()> {
        self.pending.clear();
        self.drop_colours(bus.devices.console)?;
        send(bus.devices.console, "\x1B[2J\x1B[H")
    }

    pub fn drop_colours(&mut self, console: &mut dyn Console) -> io::Result<()> {
        self.show_colours(console, BLACK_ON_WHITE)
    }

    pub fn print(&mut self, bus: &mut SpectrumBus, code: u8) -> Result<(), Escape> {
        if self.stream.is_none() {
            let how = "printing without CHAN-OPEN, which the start and every CLS call for";
            return Err(Cause::BrokenContract(how.into()).into());
        }
        self.pending.push(code);
        if matches!(self.pending[..], [INK..=TAB] | [AT | TAB, _]) {
            return Ok(());
        }
        let (row, column) = position(&bus.memory);
        match std::mem::take(&mut self.pending)[..] {
            [AT, row, column] => self.move_to(bus, row, column),
            [TAB, stop, _] => self.pad(bus, stop.wrapping_sub(column) % COLUMNS),
            [control, value] => Ok(set_colour(&mut bus.memory, control, value)?),
            [COMMA] => self.pad(bus, COLUMNS / 2 - column % (COLUMNS / 2)),
            [LEFT] => {
                match (row, column) {
                    (0, 0) => {}
                    (_, 0) => set_position(&mut bus.memory, row - 1, COLUMNS - 1),
                    _ => set_position(&mut bus.memory, row, column - 1),
                }
                Ok(bus.devices.console.write(LEFT)?)
            }
            // The ROM forgets to store the new position.
            [RIGHT] => Ok(()),
            [ENTER] => self.new_line(bus),
            _ => text_of(code).chars().try_for_each(|character| self.put(bus, character)),
        }
    }

    fn move_to(&mut self, bus: &mut SpectrumBus, row: u8, column: u8) -> Result<(), Escape> {
        if row > 22 || column >= COLUMNS {
            return Err(Report::INTEGER_OUT_OF_RANGE.into());
        }
        let mut console_row = row;
        if self.stream == Some(Stream::Lower) {
            console_row += upper_rows(&bus.memory);
        } else if row >= upper_rows(&bus.memory) {
            return Err(Report::OUT_OF_SCREEN.into());
        } else {
            set_position(&mut bus.memory, row, column);
        }
        Ok(send(bus.devices.console, &format!("\x1B[{};{}H", console_row + 1, column + 1))?)
    }

    fn pad(&mut self, bus: &mut SpectrumBus, spaces: u8) -> Result<(), Escape> {
        (0..spaces).try_for_each(|_| self.put(bus, ' '))
    }

    fn new_line(&mut self, bus: &mut SpectrumBus) -> Result<(), Escape> {
        if self.stream == Some(Stream::Upper) {
            let (row, _) = position(&bus.memory);
            let row = self.scroll_to(bus, row)?;
            set_position(&mut bus.memory, row + 1, 0);
        }
        self.drop_colours(bus.devices.console)?;
        Ok(bus.devices.console.write(b'\n')?)
    }

    fn put(&mut self, bus: &mut SpectrumBus, character: char) -> Result<(), Escape> {
        if self.stream == Some(Stream::Upper) {
            let (row, column) = match position(&bus.memory) {
                (row, COLUMNS) => (self.scroll_to(bus, row + 1)?, 0),
                (row, 0) => (self.scroll_to(bus, row)?, 0),
                within_a_line => within_a_line,
            };
            set_position(&mut bus.memory, row, column + 1);
        }
        let mut attribute = bus.memory.peek(ATTR_T);
        if bus.memory.peek(P_FLAG) & INVERTED != 0 {
            attribute = attribute & 0xC0 | attribute >> 3 & 7 | (attribute & 7) << 3;
        }
        self.show_colours(bus.devices.console, attribute)?;
        Ok(send(bus.devices.console, character.encode_utf8(&mut [0; 4]))?)
    }

    /// Scrolls if `row` lies just below the upper screen, and gives where it is then.
    fn scroll_to(&mut self, bus: &mut SpectrumBus, row: u8) -> Result<u8, Escape> {
        let rows = upper_rows(&bus.memory);
        if row < rows {
            return Ok(row);
        } else if row > rows || row == 0 {
            return Err(Report::OUT_OF_SCREEN.into());
        }
        let mut count = bus.memory.peek(SCR_CT).wrapping_sub(1);
        if count == 0 {
            count = rows;
            self.drop_colours(bus.devices.console)?;
            send(bus.devices.console, "scroll?")?;
            let answer = bus.devices.wait_for_key(&mut bus.memory)?;
            bus.devices.console.write(b'\n')?;
            if matches!(answer, b' ' | b'n' | b'N') {
                return Err(Report::BREAK.into());
            }
        }
        bus.memory.poke(SCR_CT, count);
        Ok(row - 1)
    }

    /// Black on white, the Spectrum's default, is shown in the console's own colours.
    fn show_colours(&mut self, console: &mut dyn Console, attribute: u8) -> io::Result<()> {
        const ANSI: [u8; 8] = [0, 4, 1, 5, 2, 6, 3, 7];
        let wanted = (attribute != BLACK_ON_WHITE).then_some(attribute);
        if std::mem::replace(&mut self.shown, wanted) == wanted {
            return Ok(());
        } else if wanted.is_none() {
            return send(console, "\x1B[0m");
        }
        let colour = |bits: u8, base: u8| {
            let is_bright = attribute & 0x40 != 0 && bits & 7 != 0;
            base + ANSI[usize::from(bits & 7)] + if is_bright { 60 } else { 0 }
        };
        let flash = if attribute & 0x80 != 0 { ";5" } else { "" };
        let (ink, paper) = (colour(attribute, 30), colour(attribute >> 3, 40));
        send(console, &format!("\x1B[0;{ink};{paper}{flash}m"))
    }
}

/// Does to memory what `CLS` does.
pub(super) fn clear_screen(memory: &mut Memory) {
    for address in 0x4000..0x5B00_u16 {
        memory.poke(address, if address < 0x5800 { 0 } else { memory.peek(ATTR_P) });
    }
    use_permanent_colours(memory);
    set_position(memory, 0, 0);
    memory.poke(SCR_CT, 1);
}

fn use_permanent_colours(memory: &mut Memory) {
    memory.poke(ATTR_T, memory.peek(ATTR_P));
    // Each permanent bit lies just above its temporary one.
    let permanent = memory.peek(P_FLAG) & 0xAA;
    memory.poke(P_FLAG, permanent | permanent >> 1);
}

fn set_colour(memory: &mut Memory, control: u8, value: u8) -> Result<(), Report> {
    let (variable, mask): (_, u8) = match (control, value) {
        (INK, 0..=7) => (ATTR_T, 0x07),
        (PAPER, 0..=7) => (ATTR_T, 0x38),
        (BRIGHT, 0..=1) => (ATTR_T, 0x40),
        (FLASH, 0..=1) => (ATTR_T, 0x80),
        (INVERSE, 0..=1) => (P_FLAG, INVERTED),
        (OVER, 0..=1) => (P_FLAG, 0x01),
        // Transparent and contrasting colours depend on a screen that the console does not have.
        (INK | PAPER, 8..=9) | (BRIGHT | FLASH, 8) => return Ok(()),
        _ => return Err(Report::INVALID_COLOUR),
    };
    memory.poke(variable, memory.peek(variable) & !mask | value << mask.trailing_zeros());
    Ok(())
}

fn upper_rows(memory: &Memory) -> u8 {
    ROWS.saturating_sub(memory.peek(DF_SZ))
}

/// The row and column of the upper screen. Column 32 is where a full line leaves it.
fn position(memory: &Memory) -> (u8, u8) {
    let [column, row] = memory.peek_word(S_POSN).to_le_bytes();
    (ROWS.saturating_sub(row), (COLUMNS + 1).saturating_sub(column).min(COLUMNS))
}

fn set_position(memory: &mut Memory, row: u8, column: u8) {
    memory.poke_word(S_POSN, u16::from_le_bytes([COLUMNS + 1 - column, ROWS.saturating_sub(row)]));
}

fn text_of(code: u8) -> String {
    match code {
        0x00..0x20 => '?'.into(),
        0x60 => '£'.into(),
        0x7F => '©'.into(),
        0x20..0x7F => char::from(code).into(),
        0x80..0x90 => BLOCKS[usize::from(code - 0x80)].into(),
        // The user-defined graphics start as copies of these letters.
        0x90..0xA5 => char::from(code - 0x90 + b'A').into(),
        0xA5.. => KEYWORDS.split('|').nth(usize::from(code - 0xA5)).unwrap_or("?").into(),
    }
}

fn send(console: &mut dyn Console, text: &str) -> io::Result<()> {
    text.bytes().try_for_each(|byte| console.write(byte))
}
