//! Presents a step to the strategies in each of its views: with DE and HL exchanged or not, and
//! with its memory operand reached through one pointer or another.

use forthcast_targets::Width;
use forthcast_targets::asm::{Expr, Item, Symbol, Units};
use forthcast_targets::z80::units::{DE, HL};
use forthcast_targets::z80::{Pair, Z80};
use smallvec::SmallVec;

use super::code::Code;
use super::value::{Byte, Value, exchanged_pair, exchanged_register, exchanged_units};
use crate::generate::environment::Environment;
use crate::generate::offers::Offers;
use crate::generate::step::{Action, Operand, Place, Step};

/// The furthest that a pointer is stepped to reach a byte.
const LONGEST_WALK: i32 = 4;

type Strategies<'a> = &'a dyn Fn(&mut Ways, &[Value], &[Value]);
type Values = SmallVec<[Value; 4]>;

/// Takes the offers for one view of a step.
pub struct Ways<'a, 'b> {
    /// The code that sets the view up.
    start: Code<'a>,
    offers: &'b mut Offers<Z80>,
    results: Units,
    exchanges: [bool; 2],
}

impl Ways<'_, '_> {
    pub fn has_z80n(&self) -> bool {
        self.start.has_z80n()
    }

    pub fn offer(&mut self, strategy: impl FnOnce(&mut Code)) {
        self.offer_with_table(&[], |code, _| strategy(code));
    }

    /// The strategy is given the address of a table of `targets`, which follows its code.
    pub fn offer_with_table(&mut self, targets: &[Symbol], strategy: impl FnOnce(&mut Code, Expr)) {
        let mut code = self.start.clone();
        let table = code.label();
        strategy(&mut code, table.into());
        let Some(sequence) = code.finish(self.results, self.exchanges) else { return };
        sequence.keeps = match self.exchanges {
            [false, false] => sequence.keeps,
            [true, true] => exchanged_units(sequence.keeps),
            _ => sequence.keeps & !(DE | HL),
        };
        if !targets.is_empty() {
            sequence.place(table);
            sequence.items.extend(targets.iter().map(|&to| Item::Value(Width::Word, to.into())));
        }
        self.offers.offer(sequence);
    }
}

pub fn each_view(
    environment: &Environment,
    step: &Step,
    offers: &mut Offers<Z80>,
    strategies: Strategies,
) {
    let plain = View::new(step, [false; 2]);
    plain.present(environment, step, offers, strategies);

    let (read, written) = (plain.input_units() & (DE | HL), plain.results() & (DE | HL));
    let live = offers.live() & (DE | HL);
    let mut operands = step.inputs.iter().chain(step.outputs);
    let uses_pairs = plain.pointer.is_some() || operands.any(|it| it.width == Width::Word);
    if !uses_pairs || matches!(step.action, Action::Switch(_) | Action::Push | Action::Pop) {
        return;
    }
    let choices = [
        ([true, false], live == 0 && read != 0),
        ([false, true], live == 0 && written != 0),
        ([true, true], live != 0 || (read != 0 && written != 0)),
    ];
    for (exchanges, may_help) in choices {
        let count = exchanges.into_iter().map(u32::from).sum();
        let least = offers.prices().of(count, 4 * count);
        if may_help && offers.best().is_none_or(|best| best.cost > least) {
            View::new(step, exchanges).present(environment, step, offers, strategies);
        }
    }
}

/// A step's operands, as code between the exchanges finds them.
struct View {
    inputs: Values,
    outputs: Values,
    /// The base and displacement of the indirect operand, which is written as `POINTED`.
    pointer: Option<(Value, Expr)>,
    exchanges: [bool; 2],
}

const POINTED: Pair = Pair::Sp;

impl View {
    fn new(step: &Step, exchanges: [bool; 2]) -> View {
        let value = |operand: &Operand, missing, is_exchanged: bool| {
            Value::of(operand, Value::via(POINTED, 0), missing).map(|byte| match byte {
                Byte::Register(it) if is_exchanged => Byte::Register(exchanged_register(it)),
                Byte::Via(pair, offset) if is_exchanged => Byte::Via(exchanged_pair(pair), offset),
                _ => byte,
            })
        };
        let pointer = step.inputs.iter().chain(step.outputs).find_map(|operand| {
            let Place::Indirect(indirect) = operand.place else { return None };
            let base = value(&indirect.base.as_operand(), Byte::ZERO, exchanges[0]);
            Some((base, indirect.displacement))
        });
        View {
            inputs: step.inputs.iter().map(|it| value(it, Byte::ZERO, exchanges[0])).collect(),
            outputs: step.outputs.iter().map(|it| value(it, Byte::Nowhere, exchanges[1])).collect(),
            pointer,
            exchanges,
        }
    }

    fn value_units(&self) -> Units {
        self.inputs.iter().fold(0, |units, input| units | input.registers())
    }

    fn input_units(&self) -> Units {
        self.value_units() | self.pointer.map_or(0, |(base, _)| base.units())
    }

    fn results(&self) -> Units {
        self.outputs.iter().fold(0, |units, output| units | output.registers())
    }

    fn present(
        &self,
        environment: &Environment,
        step: &Step,
        offers: &mut Offers<Z80>,
        strategies: Strategies,
    ) {
        let live = if self.exchanges[0] { exchanged_units(offers.live()) } else { offers.live() };
        let blank = Code::new(environment, step.hot, live, self.input_units());
        let mut show = |start: Code, change: &dyn Fn(Byte) -> Byte| {
            if !start.has_failed() {
                let [inputs, outputs] = [&self.inputs, &self.outputs]
                    .map(|values| values.iter().map(|it| it.map(change)).collect::<Values>());
                let (results, exchanges) = (self.results(), self.exchanges);
                strategies(&mut Ways { start, offers, results, exchanges }, &inputs, &outputs);
            }
        };
        let Some((base, displacement)) = self.pointer else {
            show(blank.clone(), &|byte| byte);
            if let Some(address) = self.variable(environment, step) {
                let mut code = blank;
                code.emit(Z80::LdPair(Pair::Hl, address));
                code.adopt(HL);
                let through_hl = Byte::Via(Pair::Hl, 0);
                show(code, &|byte| if byte == Byte::Memory(address) { through_hl } else { byte });
            }
            return;
        };

        let mut show_via = |mut code: Code, pair: Pair, distance: i32| {
            code.inputs = self.value_units();
            code.adopt(pair.units());
            show(code, &|byte| match byte {
                Byte::Via(POINTED, offset) => Byte::Via(pair, distance + offset),
                _ => byte,
            });
        };
        let reach = |pair: Pair| {
            let reach = if pair.is_index() { -128..=126 } else { -LONGEST_WALK..=LONGEST_WALK };
            displacement.as_number().filter(|distance| reach.contains(distance))
        };
        let is_unused = |pair: Pair| pair.units() & self.value_units() == 0;
        let own = base.as_pair().and_then(|pair| Some((pair, reach(pair)?)));
        if let Some((pair, distance)) = own {
            show_via(blank.clone(), pair, distance);
            if pair == Pair::Hl || pair.is_index() {
                return;
            }
        }
        // Otherwise the pointer goes to HL, or if that is busy, to some other pair.
        let is_free = |pair: Pair| is_unused(pair) && pair.units() & live == 0;
        let others = [Pair::De, Pair::Bc, Pair::Ix, Pair::Iy].into_iter().filter(|&pair| {
            own.is_none() && is_free(pair) && reach(pair).is_some() && !is_free(Pair::Hl)
        });
        for pair in is_unused(Pair::Hl).then_some(Pair::Hl).into_iter().chain(others.take(1)) {
            let mut code = blank.clone();
            if reach(pair).is_some() {
                code.get_pair(pair, base);
            } else {
                code.add_into(Pair::Hl, base, Value::constant(displacement), self.value_units());
            }
            show_via(code, pair, reach(pair).unwrap_or(0));
        }
        if own.is_none() && !is_unused(Pair::Hl) {
            let mut code = blank;
            let pair = code.spare_pair(&[Pair::De, Pair::Bc]);
            code.add_bytewise(base, Value::constant(displacement), pair.into());
            show_via(code, pair, 0);
        }
    }

    /// A byte of the program's data that may be handled best as `(hl)`. Frame slots never are,
    /// since later passes follow them by their addresses.
    fn variable(&self, environment: &Environment, step: &Step) -> Option<Expr> {
        let suits = matches!(step.action, Action::Copy | Action::Binary(_) | Action::Branch(..));
        let mut operands = step.outputs.iter().chain(step.inputs.iter().rev());
        let address = operands.find_map(|operand| match operand.place {
            Place::Memory(at) if environment.slot_offset(at).is_none() => Some(at),
            _ => None,
        });
        address.filter(|_| suits && step.width == Width::Byte && self.input_units() & HL == 0)
    }
}
