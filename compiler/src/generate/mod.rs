//! Turns optimised IR into instructions.

mod environment;
mod generator;
mod late;
mod m68000;
mod mos6502;
mod moves;
mod offers;
mod step;
mod z80;
