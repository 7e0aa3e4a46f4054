//! Gives items their addresses and bytes. Every branch starts short and grows until it reaches.

use super::{EncodeError, Expr, Instruction, Item, Symbols};
use crate::Width;

#[derive(Debug)]
pub struct Assembled {
    pub bytes: Vec<u8>,
    /// The address of each item, then that of the end.
    pub addresses: Vec<u32>,
}

#[derive(Debug)]
pub struct LayoutError {
    /// The index of the item at fault.
    pub item: usize,
    pub message: String,
}

/// Defines the labels, widens what cannot reach, and returns the end address.
/// An operand whose symbol has no value yet is left alone.
pub fn relax<I: Instruction>(items: &mut [Item<I>], origin: u32, symbols: &mut Symbols) -> u32 {
    let mut scratch = Vec::new();
    loop {
        let addresses = place(items, origin, symbols);
        let mut grew = false;
        for (item, &address) in items.iter_mut().zip(&addresses) {
            let mut known = true;
            item.for_each_symbol(|symbol| known &= symbols.value(symbol).is_some());
            scratch.clear();
            if known
                && let Item::Instruction(instruction) = item
                && let Some(wider) = instruction.widened()
                && instruction.encode(address, &value_in(symbols), &mut scratch).is_err()
            {
                *instruction = wider;
                grew = true;
            }
        }
        if !grew {
            return addresses[items.len()];
        }
    }
}

/// Relaxes and encodes `items`. Every symbol that they do not define must have a value.
pub fn assemble<I: Instruction>(
    items: &mut [Item<I>],
    origin: u32,
    symbols: &mut Symbols,
) -> Result<Assembled, LayoutError> {
    relax(items, origin, symbols);
    let addresses = place(items, origin, symbols);
    let mut bytes = Vec::new();
    for (index, (item, &address)) in items.iter().zip(&addresses).enumerate() {
        encode(item, address, symbols, &mut bytes).map_err(|cause| LayoutError {
            item: index,
            message: format!("`{}`: {cause}", item.print(symbols)),
        })?;
        debug_assert_eq!(origin + bytes.len() as u32, addresses[index + 1], "size of {item:?}");
    }
    Ok(Assembled { bytes, addresses })
}

fn place<I: Instruction>(items: &[Item<I>], origin: u32, symbols: &mut Symbols) -> Vec<u32> {
    let mut addresses = vec![origin];
    let mut address = origin;
    for item in items {
        if let Item::Label(symbol) = item {
            symbols.define(*symbol, address);
        }
        address += item.size_at(address);
        addresses.push(address);
    }
    addresses
}

fn value_in(symbols: &Symbols) -> impl Fn(Expr) -> i32 {
    |expr| symbols.evaluate(expr).unwrap_or(0)
}

fn encode<I: Instruction>(
    item: &Item<I>,
    address: u32,
    symbols: &Symbols,
    out: &mut Vec<u8>,
) -> Result<(), String> {
    let mut undefined = None;
    item.for_each_symbol(|symbol| {
        undefined = undefined.or(symbols.value(symbol).is_none().then_some(symbol));
    });
    if let Some(symbol) = undefined {
        return Err(format!("`{}` is not defined", symbols.print(symbol.into())));
    }
    let value = value_in(symbols);
    let mut number = |number: i32, width: Width| out.extend(I::CPU.bytes_of(number as u32, width));
    match item {
        Item::Label(_) => {}
        Item::Value(width, expr) => number(value(*expr), *width),
        Item::Distance(width, to, from) => {
            let distance = value((*to).into()) - value((*from).into());
            if width.signed(distance as u32) != distance {
                return Err("the distance is out of range".into());
            }
            number(distance, *width);
        }
        Item::Bytes(bytes) => out.extend(bytes),
        Item::Align(_) => out.resize(out.len() + item.size_at(address) as usize, 0),
        Item::Instruction(instruction) => {
            instruction.encode(address, &value, out).map_err(|error| match error {
                EncodeError::OutOfRange => "an operand is out of range",
                EncodeError::NoSuchForm => "the CPU has no such instruction",
            })?;
        }
    }
    Ok(())
}
