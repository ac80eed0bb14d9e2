//! The orders of the fields that a task tests.

use std::ops::Range;

use comer_kernel::Shape;
use comer_kernel::internals::integer::{inverse_mod, primes_up_to};
use comer_kernel::internals::is_prime;

/// A progression of numbers, counted by their *place* from 0. Those that are prime get tested.
#[derive(Clone, Copy, Debug)]
pub struct Candidates {
    first: u64,
    step: u64,
}

impl Candidates {
    /// The numbers nk + 1 whose k has the parity that `shape` needs.
    pub fn of(shape: Shape) -> Self {
        match (shape.n() as u64, shape.is_symmetric()) {
            // 2 is the one prime that is symmetric although k is odd.
            (1, _) => Self { first: 2, step: 1 },
            (n, true) => Self { first: 2 * n + 1, step: 2 * n },
            (n, false) => Self { first: n + 1, step: 2 * n },
        }
    }

    pub(crate) fn at(self, place: u64) -> u64 {
        self.first + self.step * place
    }

    /// How many are at most `bound`.
    pub(crate) fn count_to(self, bound: u64) -> u64 {
        bound.checked_sub(self.first).map_or(0, |above| above / self.step + 1)
    }

    pub(crate) fn place_of(self, number: u64) -> Option<u64> {
        number.checked_sub(self.first).filter(|above| above % self.step == 0).map(|above| above / self.step)
    }

    /// The primes at `places`, by testing each number.
    pub(crate) fn orders(self, places: Range<u64>) -> impl DoubleEndedIterator<Item = u64> {
        places.map(move |place| self.at(place)).filter(|&p| is_prime(p))
    }
}

/// Lists the primes among candidates much faster than testing each.
pub struct Sieve {
    candidates: Candidates,
    /// Every prime up to this is in `divisors`, unless it divides no candidate.
    reach: u64,
    /// A small prime, and the place mod it of the candidates that it divides.
    divisors: Vec<(u32, u32)>,
}

impl Sieve {
    /// Larger divisors would strike out too few candidates to pay. A primality test takes their place.
    const GREATEST_REACH: u64 = 1 << 17;

    pub fn new(candidates: Candidates) -> Self {
        Self { candidates, reach: 0, divisors: Vec::new() }
    }

    /// The primes at `places`, which is not empty.
    pub fn orders(&mut self, places: Range<u64>) -> Vec<u64> {
        let Candidates { first, step } = self.candidates;
        let needed = self.candidates.at(places.end - 1).isqrt();
        if self.reach < needed.min(Self::GREATEST_REACH) {
            let (known, reach) = (self.reach, (needed + needed / 2).min(Self::GREATEST_REACH));
            let primes =
                primes_up_to(reach as usize).into_iter().map(u64::from).filter(|&q| q > known && step % q != 0);
            self.divisors.extend(primes.map(|q| (q as u32, ((q - first % q) * inverse_mod(step, q) % q) as u32)));
            self.reach = reach;
        }
        let mut struck = vec![false; (places.end - places.start) as usize];
        for &(q, place) in self.divisors.iter().take_while(|&&(q, _)| u64::from(q) <= needed) {
            let passed = (places.start % u64::from(q)) as u32;
            let mut offset = (if place < passed { place + q } else { place } - passed) as usize;
            while let Some(slot) = struck.get_mut(offset) {
                *slot = true;
                offset += q as usize;
            }
        }
        // The divisors strike themselves out too.
        let small = places.start..self.candidates.count_to(needed).clamp(places.start, places.end);
        let mut primes: Vec<_> = self.candidates.orders(small.clone()).collect();
        let mut len = primes.len();
        primes.resize(struck.len() + 1, 0);
        // Without a branch, which would be mispredicted at every prime.
        for (place, &is_struck) in (small.end..).zip(&struck[(small.end - small.start) as usize..]) {
            primes[len] = first + step * place;
            len += usize::from(!is_struck);
        }
        primes.truncate(len);
        if needed > self.reach {
            primes.retain(|&p| is_prime(p));
        }
        primes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sieve_agrees_with_testing_each_number() {
        for (n, symmetric) in [(1, true), (2, true), (2, false), (3, true), (24, true), (30, false), (65_535, true)] {
            let candidates = Candidates::of(Shape::new(n, symmetric).unwrap());
            let mut sieve = Sieve::new(candidates);
            let ends =
                [1 << 32, Sieve::GREATEST_REACH.pow(2), 131_101 * 131_101, u64::MAX].map(|p| candidates.count_to(p));
            // Some of the short ranges end at the square of a prime.
            let short = (1..130).flat_map(|end| [0..end, end / 2..end]);
            for places in short.chain(ends.map(|end| end - 2000..end)).chain(std::iter::once(0..50_000)) {
                assert!(candidates.orders(places.clone()).eq(sieve.orders(places.clone())), "n = {n}, {places:?}");
            }
        }
    }
}
