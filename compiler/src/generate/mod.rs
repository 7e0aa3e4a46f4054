//! Turns optimised IR into instructions.

mod environment;
mod generator;
mod late;
mod moves;
mod offers;
mod step;
