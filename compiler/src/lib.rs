//! The Forth compiler: load, freeze, lift, optimise, generate, link.
//!
//! This crate serves the `forthcast` command; its items are not a stable interface.

mod arithmetic;
pub mod diagnostic;
pub mod freeze;
mod generate;
mod index;
mod ir;
pub mod load;
mod program;
pub mod source;

pub use program::World;
