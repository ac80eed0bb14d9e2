//! The search for one n, and what its coverage allows it to conclude.

use std::ops::Range;

use comer_kernel::{Cosets, Cycle, Shape};

use super::candidates::Candidates;
use super::coverage::{Coverage, Hit};
use super::shard::Share;
use super::{Goal, Search, Status};

pub struct Task {
    pub n: u64,
    pub shape: Shape,
    pub forbidden: Vec<Cycle>,
    pub goal: Goal,
    pub candidates: Candidates,
    /// The places of the candidates within the bounds.
    pub places: Range<u64>,
    /// Whether only the least hit is wanted.
    pub stops_at_first: bool,
    /// What it means if the search ends with no hit.
    without_hit: Status,
}

/// Some places to search, and the range that counts as covered once they are.
pub struct Batch {
    pub places: Range<u64>,
    /// This runs on over other shards' blocks, so that one shard's coverage is one range.
    pub covered_end: u64,
}

impl Task {
    pub fn new(search: &Search, n: u64) -> Option<Self> {
        let (shape, forbidden) = search.pattern.at(n)?;
        let (candidates, bound, goal) = (Candidates::of(shape), search.pattern.bound(shape), search.pattern.goal);
        let (min_p, max_p) = (search.min_p.unwrap_or(0), search.max_p.unwrap_or(u64::MAX));
        let last = bound.map_or(max_p, |bound| bound.min(max_p));
        let is_proof = search.min_p.is_none() && bound == Some(last);
        Some(Self {
            n,
            shape,
            forbidden,
            goal,
            candidates,
            places: candidates.count_to(min_p.saturating_sub(1))..candidates.count_to(last),
            stops_at_first: goal == Goal::Match && !search.all,
            without_hit: if is_proof {
                Status::None
            } else {
                Status::Unsettled { searched_to: search.max_p.unwrap_or(last.max(min_p)) }
            },
        })
    }

    /// The end of the places that matter, given these hits.
    pub fn needed_end(&self, coverage: &Coverage) -> u64 {
        let first_hit = coverage.hits.keys().next().filter(|_| self.stops_at_first);
        first_hit.map_or(self.places.end, |place| place + 1)
    }

    /// The first block of `share` in `within` that has not been searched.
    pub fn pending(&self, share: Share, coverage: &Coverage, within: Range<u64>) -> Option<Batch> {
        let mut place = within.start.max(self.places.start);
        loop {
            let (block, next_own) = share.block_from(place);
            let gap = coverage.next_gap(block.start);
            if gap.start >= within.end {
                return None;
            }
            if gap.start == block.start {
                let end = block.end.min(gap.end).min(within.end);
                return Some(Batch {
                    places: block.start..end,
                    covered_end: if end == block.end { next_own } else { end },
                });
            }
            place = gap.start;
        }
    }

    /// The answer once all that matters has been searched, by all shards together.
    pub fn conclusion(&self, coverage: &Coverage) -> Status {
        let found = |hit: Hit| Status::Found { p: hit.p, root: hit.root };
        match self.goal {
            Goal::Match => coverage.hits.values().next().map_or(self.without_hit, |&hit| found(hit)),
            Goal::Threshold if self.without_hit != Status::None => self.without_hit,
            Goal::Threshold => {
                let after_last = coverage.hits.keys().next_back().map_or(0, |place| place + 1);
                let next = self.candidates.primes(after_last..u64::MAX).next();
                found(self.with_least_root(next.expect("the primes go on")))
            }
        }
    }

    /// For a prime candidate `p`.
    pub fn with_least_root(&self, p: u64) -> Hit {
        Hit { p, root: Cosets::new(p, 1).expect("the candidate is prime").root() }
    }

    /// A guess at where a search that has reached `place` will end.
    pub fn expected_end(&self, place: u64) -> u64 {
        // Matches come near p = 2n² ln n. Far past that, there is probably none.
        let n = self.shape.n() as f64;
        let usual = self.candidates.count_to((2.0 * n * n * n.ln()) as u64).max(self.places.start) + 100;
        let unusual = !self.stops_at_first || place > usual.saturating_mul(4);
        if unusual { self.places.end } else { usual.max(place + 100).min(self.places.end) }
    }
}
