//! Gives each variable a home: a register, or a slot in the frame.
//!
//! Everything starts in the frame, where every step is sure to have code. A search then moves
//! variables to registers for as long as the generator's own prices go down.

mod conflicts;
mod pricing;
mod search;
mod slots;

use self::conflicts::Conflicts;
use self::pricing::Pricing;
use super::Context;
use super::convention::Location;
use super::generator::Generator;
use super::plan::{Plan, Variable};
use crate::index::IdVec;

pub(super) fn allocate<G: Generator>(
    context: &Context<G>,
    mut plan: Plan,
) -> (Plan, IdVec<Variable, Location>) {
    let conflicts = Conflicts::after_coalescing(&mut plan);
    let slots = slots::assign::<G>(&plan, &conflicts, |_| true);
    let mut pricing = Pricing::new(context, &plan, slots.map(|&offset| Location::Slot(offset)));
    search::search(&mut pricing, &conflicts, &slots);

    // Packing the slots that are still in use can change what a step needs for scratch.
    let mut homes = pricing.into_homes();
    loop {
        let in_frame = |variable| matches!(homes[variable], Location::Slot(_));
        let packed = slots::assign::<G>(&plan, &conflicts, in_frame);
        let settle = |(variable, &home)| match home {
            Location::Slot(_) => Location::Slot(packed[variable]),
            register => register,
        };
        homes = homes.iter().map(settle).collect();
        let pricing = Pricing::new(context, &plan, homes);
        let in_the_way = pricing.in_the_way();
        homes = pricing.into_homes();
        if in_the_way.is_empty() {
            return (plan, homes);
        }
        in_the_way.into_iter().for_each(|variable| homes[variable] = Location::Slot(0));
    }
}
