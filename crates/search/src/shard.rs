//! Splitting a search between machines that do not talk to each other.
//!
//! Journals rely on this split, so it cannot change without a new journal version.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::ops::Range;

use comer_kernel::internals::integer::prime_divisors;

use crate::{Error, Keep, Result, Task};

/// Part I of N, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// The search unsplit.
    pub const WHOLE: Self = Self { number: 1, count: 1 };
    /// The most shards that a search can have.
    pub const MOST: u64 = 100_000;

    /// Shard `number` of `count`.
    pub fn new(number: u64, count: u64) -> Result<Self> {
        if (1..=count).contains(&number) && count <= Self::MOST {
            return Ok(Self { number, count });
        }
        Err(Error::NoSuchShard { number, count })
    }

    /// Counted from 0.
    pub fn offset(self) -> u64 {
        self.number - 1
    }

    /// How many shards there are.
    pub fn count(self) -> u64 {
        self.count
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
        if shards == 1 || tasks.len() as u64 >= shards && tasks.iter().all(|task| task.keep == Keep::First) {
            Self::ByN(owners(tasks, shards))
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
        let share = match self {
            Self::ByN(_) => Share::new(task.index, 0, 1),
            Self::ByP(shards) => Share::new(task.index, offset, *shards),
        };
        task.block_len.map_or(share, |long_len| Share { short_blocks: 0, long_len, ..share })
    }
}

/// The offset of the shard that gets each whole n: the costliest first, each to the least loaded.
fn owners(tasks: &[Task], shards: u64) -> Vec<u64> {
    // Integers, so that every machine agrees. Screening costs more where the primes are denser, by
    // the factor 2n/φ(2n), and the rest of the work does not.
    let cost = |task: &Task| {
        let n = task.index;
        n * n * (200 + prime_divisors(2 * n).fold(100_000, |density, q| density * q / (q - 1)) / 1000)
    };
    let mut order: Vec<_> = (0..tasks.len()).collect();
    order.sort_by_cached_key(|&i| Reverse(cost(&tasks[i])));
    let mut loads: BinaryHeap<_> = (0..shards).map(|shard| Reverse((0, shard))).collect();
    let mut owners = vec![0; tasks.len()];
    for i in order {
        if let Some(mut lightest) = loads.peek_mut() {
            let Reverse((load, shard)) = &mut *lightest;
            (owners[i], *load) = (*shard, *load + cost(&tasks[i]));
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
    fn new(n: u64, offset: u64, period: u64) -> Self {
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
        for place in (0..200_000).chain([u64::MAX - 1]) {
            let owners = (0..3).filter(|&offset| Share::new(9, offset, 3).block_from(place).0.contains(&place));
            assert_eq!(owners.count(), 1, "{place}");
        }
    }
}
