//! Data as people have it: formats, bases and streams.

mod basis;
mod formats;
mod streams;

use std::io::{self, Read};

use listdec_frs::channel::Channel;

/// A source that gives at most so many bytes at a time.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

fn below(channel: &mut Channel, bound: usize) -> usize {
    (channel.next_u64() % bound as u64) as usize
}

fn random_bytes(channel: &mut Channel, count: usize, bound: usize) -> Vec<u8> {
    (0..count).map(|_| below(channel, bound) as u8).collect()
}
