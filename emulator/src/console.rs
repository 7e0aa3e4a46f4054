//! The keyboard and the text output of an emulated machine, as the host supplies them.

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

/// An error from any method ends the run.
pub trait Console {
    /// Takes a byte of output, in which `\n` ends a line.
    fn write(&mut self, byte: u8) -> io::Result<()>;

    /// Takes the next key, where `\n` is Return. With `wait`, never answers [`Key::NotYet`].
    fn read(&mut self, wait: bool) -> io::Result<Key>;

    /// Shows what has been written. It is called often and at the end, with the machine's time
    /// since the start, so it is also the place to hold the machine to its real speed.
    fn flush(&mut self, _elapsed: Duration) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Pressed(u8),
    NotYet,
    /// There will be no more keys.
    Ended,
}

/// A console whose keys are all known beforehand, and which keeps the output.
#[derive(Clone, Debug, Default)]
pub struct Script {
    keys: VecDeque<u8>,
    pub output: Vec<u8>,
}

impl Script {
    pub fn new(keys: &[u8]) -> Script {
        Script { keys: keys.iter().copied().collect(), output: Vec::new() }
    }
}

impl Console for Script {
    fn write(&mut self, byte: u8) -> io::Result<()> {
        self.output.push(byte);
        Ok(())
    }

    fn read(&mut self, _wait: bool) -> io::Result<Key> {
        Ok(self.keys.pop_front().map_or(Key::Ended, Key::Pressed))
    }
}
