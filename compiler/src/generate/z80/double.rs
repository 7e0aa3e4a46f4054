//! Addition and subtraction of doubles. The carry waits while the high cells are loaded.

use forthcast_targets::z80::units::{A, BC, DE, HL};
use forthcast_targets::z80::{Condition, Pair, Plain, Z80};

use super::code::{Code, MAIN_PAIRS};
use super::value::Value;
use super::ways::Ways;

/// The two operands and the result, for the low cells or for the high ones.
#[derive(Clone, Copy)]
pub struct Cells {
    pub a: Value,
    pub b: Value,
    pub to: Value,
}

pub fn add_or_subtract(ways: &mut Ways, subtracts: bool, low: Cells, high: Cells) {
    let orders = |cells: Cells| {
        let swapped = Cells { a: cells.b, b: cells.a, ..cells };
        [cells].into_iter().chain((!subtracts).then_some(swapped))
    };
    for low in orders(low) {
        for high in orders(high) {
            ways.offer(|code| cell_by_cell(code, subtracts, low, high));
            ways.offer(|code| in_de_and_hl(code, subtracts, low, high));
        }
    }
}

/// The low cell is delivered before the high ones are read.
fn cell_by_cell(code: &mut Code, subtracts: bool, low: Cells, high: Cells) {
    let unread = high.a.units() | high.b.units();
    let pair = code.operand_pair(low.b, low.a.units() | unread);
    code.get_pairs((Pair::Hl, low.a), (pair, low.b));
    on_low(code, subtracts, pair);
    code.put_pair(low.to, Pair::Hl);

    let own = high.to.as_pair().filter(|_| high.b.as_number() == Some(0));
    // Without a pair of its own, the high cell passes through HL and perhaps A.
    if low.to.units() & (HL | A) != 0 && own.is_none() || low.to.units() == A {
        return code.fail();
    }
    if high.b.as_number() == Some(0) {
        let pair = own.unwrap_or(Pair::Hl);
        code.get_pair(pair, high.a);
        let step = if subtracts { Z80::DecPair(pair) } else { Z80::IncPair(pair) };
        code.unless(Condition::NoCarry, 75, |code| code.emit(step));
        return code.put_pair(high.to, pair);
    }
    let pair = code.operand_pair(high.b, high.a.units() | low.to.units());
    code.get_pairs((Pair::Hl, high.a), (pair, high.b));
    on_high(code, subtracts, pair);
    code.put_pair(high.to, Pair::Hl);
}

/// The first double lies in DE and HL, and the second comes through BC.
fn in_de_and_hl(code: &mut Code, subtracts: bool, low: Cells, high: Cells) {
    let [hl, de, bc] = MAIN_PAIRS.map(Value::from);
    let is_in_the_way = high.b.units() & (HL | DE | BC) != 0;
    let live = code.live;
    if is_in_the_way {
        code.push(high.b, code.inputs);
    } else {
        code.live |= high.b.units();
    }
    code.move_all(&[hl, de, bc], &[low.a, high.a, low.b]);
    code.live = live;
    on_low(code, subtracts, Pair::Bc);
    code.emit(Plain::ExDeHl);
    if is_in_the_way {
        code.emit(Z80::Pop(Pair::Bc));
    } else {
        code.get_pair(Pair::Bc, high.b);
    }
    on_high(code, subtracts, Pair::Bc);
    code.adopt(DE | HL);
    code.move_all(&[low.to, high.to], &[de, hl]);
}

fn on_low(code: &mut Code, subtracts: bool, pair: Pair) {
    if subtracts { code.sbc_without_borrow(pair) } else { code.emit(Z80::AddPair(Pair::Hl, pair)) }
}

fn on_high(code: &mut Code, subtracts: bool, pair: Pair) {
    code.emit(if subtracts { Z80::SbcHl(pair) } else { Z80::AdcHl(pair) });
}
