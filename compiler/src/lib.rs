//! The Forth compiler: load, freeze, lift, optimise, generate, link.
//!
//! This crate serves the `forthcast` command; its items are not a stable interface.

mod arithmetic;
mod build;
pub mod diagnostic;
pub mod freeze;
mod generate;
mod index;
mod ir;
mod lift;
mod link;
pub mod load;
mod optimise;
mod program;
mod routines;
mod session;
pub mod source;

pub use build::{Build, Location};
pub use program::World;
pub use session::{Error, Level, Options, Session, pass_names};
