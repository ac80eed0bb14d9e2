//! Splitting a search between machines that do not talk to each other.
//!
//! Journals rely on this split, so it cannot change without a new journal version.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::ops::Range;

use comer_kernel::Shape;
use comer_kernel::internals::prime_divisors;
use serde::{Deserialize, Serialize};

use super::Task;
use crate::{Error, Result};

/// Part I of N, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "[u64; 2]", into = "[u64; 2]")]
pub struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// The search unsplit.
    pub const WHOLE: Self = Self { number: 1, count: 1 };
    const MOST: u64 = 100_000;

    /// Shard `number` of `count`.
    pub fn new(number: u64, count: u64) -> Result<Self> {
        if (1..=count).contains(&number) && count <= Self::MOST {
            return Ok(Self { number, count });
        }
        Err(Error::Input(format!("there is no shard {number}/{count}; I/N needs 1 <= I <= N <= {}", Self::MOST)))
    }

    /// Counted from 0.
    pub(super) fn offset(self) -> u64 {
        self.number - 1
    }

    pub(super) fn count(self) -> u64 {
        self.count
    }
}

impl TryFrom<[u64; 2]> for Shard {
    type Error = Error;

    fn try_from([number, count]: [u64; 2]) -> Result<Self> {
        Self::new(number, count)
    }
}

impl From<Shard> for [u64; 2] {
    fn from(shard: Shard) -> Self {
        [shard.number, shard.count]
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}

/// Who searches what.
pub enum Split {
    /// Each task goes whole to the shard with this offset.
    ByN(Vec<u64>),
    /// Each task's blocks are dealt round this many shards.
    ByP(u64),
}

impl Split {
    /// A shard cannot know of another's hit, so tasks that stop at one stay whole if there are enough.
    pub fn new(tasks: &[Task], shards: u64) -> Self {
        if shards == 1 || tasks.len() as u64 >= shards && tasks.iter().all(|task| task.stops_at_first) {
            Self::ByN(owners(&tasks.iter().map(|task| task.shape).collect::<Vec<_>>(), shards))
        } else {
            Self::ByP(shards)
        }
    }

    /// The offsets of the shards that work on task `number`.
    pub fn shards_of(&self, number: usize) -> Range<u64> {
        match self {
            Self::ByN(owners) => owners[number]..owners[number] + 1,
            Self::ByP(shards) => 0..*shards,
        }
    }

    /// What one of those shards has to search.
    pub fn share(&self, task: &Task, offset: u64) -> Share {
        match self {
            Self::ByN(_) => Share::new(task.shape, 0, 1),
            Self::ByP(shards) => Share::new(task.shape, offset, *shards),
        }
    }
}

/// The offset of the shard that gets each whole n: the costliest first, each to the least loaded.
fn owners(shapes: &[Shape], shards: u64) -> Vec<u64> {
    // Integers, so that every machine agrees. Screening costs more where the primes are denser, by
    // the factor 2n/φ(2n), and the rest of the work does not.
    let cost = |shape: Shape| {
        let n = shape.n() as u64;
        n * n * (200 + prime_divisors(2 * n).fold(100_000, |density, q| density * q / (q - 1)) / 1000)
    };
    let mut order: Vec<_> = (0..shapes.len()).collect();
    order.sort_by_cached_key(|&i| Reverse(cost(shapes[i])));
    let mut loads: BinaryHeap<_> = (0..shards).map(|shard| Reverse((0, shard))).collect();
    let mut owners = vec![0; shapes.len()];
    for i in order {
        if let Some(mut lightest) = loads.peek_mut() {
            let Reverse((load, shard)) = &mut *lightest;
            (owners[i], *load) = (*shard, *load + cost(shapes[i]));
        }
    }
    owners
}

/// The places that one shard searches for one n: every `period`-th block, from block `phase`.
#[derive(Clone, Copy)]
pub struct Share {
    short_blocks: u64,
    long_len: u64,
    period: u64,
    phase: u64,
}

impl Share {
    const SHORT_LEN: u64 = 16;

    /// One of `period` equal shares, which go round with n so that no shard gets all the first blocks.
    fn new(shape: Shape, offset: u64, period: u64) -> Self {
        let n = shape.n() as u64;
        Self {
            // Matches crowd below p = 128n². Dealing that stretch out finely lets each shard meet
            // one and stop.
            short_blocks: if period == 1 { 0 } else { 64 * n / Self::SHORT_LEN },
            // A candidate costs about n, so a long block takes a few milliseconds.
            long_len: ((1 << 21) / n).clamp(256, 32_768),
            period,
            phase: (offset + n) % period,
        }
    }

    pub fn period(self) -> u64 {
        self.period
    }

    /// The rest of the first own block that ends after `place`, and where the next own block starts.
    pub fn block_from(self, place: u64) -> (Range<u64>, u64) {
        let block = match place.checked_sub(self.start_of(self.short_blocks)) {
            Some(beyond) => self.short_blocks + beyond / self.long_len,
            None => place / Self::SHORT_LEN,
        };
        let own = block + (self.period + self.phase - block % self.period) % self.period;
        (self.start_of(own).max(place)..self.start_of(own + 1), self.start_of(own + self.period))
    }

    fn start_of(self, block: u64) -> u64 {
        let short = block.min(self.short_blocks);
        (block - short).saturating_mul(self.long_len).saturating_add(short * Self::SHORT_LEN)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_partition_the_places() {
        let shape = Shape::new(9, true).unwrap();
        for place in (0..200_000).chain([u64::MAX - 1]) {
            let owners = (0..3).filter(|&offset| Share::new(shape, offset, 3).block_from(place).0.contains(&place));
            assert_eq!(owners.count(), 1, "{place}");
        }
    }
}
