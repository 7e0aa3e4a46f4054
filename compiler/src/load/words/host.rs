//! The host's side of the words that work one way while loading and another on a target.
//! The library chooses between the two with `HOSTED? IF`.

use super::{Primitive, internal};
use crate::diagnostic::Diagnostic;
use crate::load::Loader;
use crate::load::cell::{Cell, Origin};
use crate::load::limits::STEPS_PER_PRIMITIVE;
use crate::load::space::Kind;
use crate::load::stop::{Fault, Outcome, Stop};
use crate::program::Role;

/// While loading, output is passed on when there is this much of it.
const OUTPUT_BYTES: usize = 4096;

pub const WORDS: &[Primitive] = &[
    internal("LOADING?", |loader| loader.push_flag(loader.keys.is_none())),
    internal("HOST-EMIT", |loader| {
        let character = loader.data.pop()?.value as u8;
        loader.print(&[character])
    }),
    internal("HOST-KEY", key),
    internal("HOST-KEY?", |loader| {
        loader.push_flag(loader.keys.as_ref().is_some_and(|keys| !keys.is_empty()))
    }),
    internal("HOST-HALT", |loader| Err(Box::new(Stop::Halt(loader.pop_number()? as u8)))),
    // ( n -- ) In a run with no CATCH it returns, so that the library reports as on a target.
    internal("HOST-THROW", |loader| {
        let code = loader.data.pop()?;
        let uncaught = loader.keys.is_some() && loader.handlers.is_empty();
        if uncaught { Ok(()) } else { Err(Box::new(Stop::Thrown(code))) }
    }),
    // ( c-addr u n -- ) Throws n, with a message in case it is not caught.
    internal("HOST-FAIL", |loader| {
        let (code, message) = (loader.pop_signed()?, loader.pop_text()?);
        Err(Box::new(Stop::Fault(code, Diagnostic::error(String::from_utf8_lossy(&message)))))
    }),
    internal("HOST-DEPTH", |loader| loader.push_number(loader.data.depth() as u32)),
    internal("HOST-SP@", |loader| loader.data.push(loader.stack_address(loader.data.depth()))),
    internal("HOST-SP!", |loader| {
        let address = loader.data.pop()?;
        loader.set_stack_address(address)
    }),
    internal("HOST-SHOW-STACK", |loader| {
        loader.stack_image.is_used = true;
        Ok(())
    }),
    internal("HOST-HERE", |loader| loader.data.push(loader.memory.space.here())),
    internal("HOST-UNUSED", |loader| loader.push_number(loader.memory.space.unused())),
    internal("HOST-ALLOT", allot),
    // ( u name u' -- addr ) A buffer apart from the dictionary, and one whose text never lasts.
    internal("HOST-BUFFER", |loader| buffer(loader, Kind::StandIn(Role::Plain))),
    internal("HOST-TRANSIENT", |loader| buffer(loader, Kind::Transient)),
    // ( u -- addr|0 )
    internal("HOST-ALLOCATE", |loader| {
        let size = loader.pop_number()?;
        loader.spend(size.min(loader.memory.space.unused()) as usize / 4)?;
        let block = loader.memory.reserve("allocated block", loader.span(), Kind::Block, size);
        loader.spend(if block.is_ok() { 0 } else { loader.memory.space.labels.len() })?;
        loader.data.push(block.unwrap_or(Cell::ZERO))
    }),
    // ( addr -- flag )
    internal("HOST-FREE", free),
];

impl Loader {
    pub(super) fn print(&mut self, text: &[u8]) -> Outcome {
        self.output.extend_from_slice(text);
        if self.keys.is_none() && self.output.len() >= OUTPUT_BYTES {
            self.flush_output();
        }
        self.spend(text.len() * STEPS_PER_PRIMITIVE)
    }
}

fn key(loader: &mut Loader) -> Outcome {
    let keys = loader.keys.as_mut().ok_or_else(|| {
        Fault::Unsupported
            .because("`KEY` has no keyboard while loading")
            .help("if this starts the program, remove it and name that word with `--entry`")
    })?;
    let key = keys.pop_front().ok_or_else(|| Box::new(Stop::Halt(0)))?;
    loader.push_number(key.into())
}

fn allot(loader: &mut Loader) -> Outcome {
    let unsigned = loader.pop_number()?;
    let (signed, space) =
        (i64::from(loader.memory.cell.signed(unsigned)), &mut loader.memory.space);
    // In a 16-bit cell, 40000 looks negative. It cannot be, if there is not that much to give back.
    let is_large = -signed > i64::from(space.end() - space.floor) && unsigned <= space.unused();
    space.allot(if is_large { unsigned.into() } else { signed })
}

fn buffer(loader: &mut Loader, kind: Kind) -> Outcome {
    let (name, size) = (loader.pop_text()?, loader.pop_number()?);
    let address =
        loader.memory.reserve(&String::from_utf8_lossy(&name), loader.span(), kind, size)?;
    loader.data.push(address)
}

fn free(loader: &mut Loader) -> Outcome {
    let (address, space) = (loader.data.pop()?, &mut loader.memory.space);
    let freed = match address.origin {
        Origin::Label(id) if space.labels[id].kind == Kind::Block && space.labels[id].size > 0 => {
            (address == space.start_of(id)).then(|| space.release(id)).is_some()
        }
        _ => false,
    };
    loader.push_flag(freed)
}
