//! The Forth compiler: load, freeze, lift, optimise, generate, link.
//!
//! This crate serves the `forthcast` command; its items are not a stable interface.

mod arithmetic;
pub mod diagnostic;
mod generate;
mod index;
mod ir;
mod program;
pub mod source;
