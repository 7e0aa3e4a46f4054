//! Runs images on emulated machines.
