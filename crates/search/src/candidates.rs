//! The orders of the fields that a task tests.

use std::ops::Range;

use comer_kernel::Shape;
use comer_kernel::internals::integer::{inverse_mod, prime_power, primes_up_to};
use comer_kernel::internals::is_prime;

/// A progression of numbers, counted by their *place* from 0. Those that are prime get tested,
/// and perhaps those that are powers of a prime.
#[derive(Clone, Copy, Debug)]
pub struct Candidates {
    first: u64,
    step: u64,
    prime_powers: bool,
}

impl Candidates {
    /// The numbers nk + 1.
    pub fn of_index(n: u64, prime_powers: bool) -> Self {
        Self { first: n + 1, step: n, prime_powers }
    }

    /// Those of them that can be the order of a field with this shape.
    pub fn of(shape: Shape, prime_powers: bool) -> Self {
        let (n, all) = (shape.n() as u64, Self::of_index(shape.n() as u64, prime_powers));
        match shape.is_symmetric() {
            // In characteristic 2, a field is symmetric although k is odd.
            true if n == 1 || n % 2 == 1 && prime_powers => all,
            true => Self { first: 2 * n + 1, step: 2 * n, ..all },
            false => Self { step: 2 * n, ..all },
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

    /// The orders at `places`, by testing each number.
    pub fn orders(self, places: Range<u64>) -> impl DoubleEndedIterator<Item = u64> {
        places
            .map(move |place| self.at(place))
            .filter(move |&q| is_prime(q) || self.prime_powers && prime_power(q).is_some())
    }

    /// The squares, cubes and so on of primes at `places`, which is not empty.
    fn proper_powers(self, places: Range<u64>) -> impl Iterator<Item = u64> {
        let (low, high) = (self.at(places.start), self.at(places.end - 1));
        (2..=high.ilog2()).flat_map(move |degree| {
            let below_least = ((low as f64).powf(1.0 / f64::from(degree)) as u64).saturating_sub(1);
            let powers = (below_least..).map_while(move |p| Some((p, p.checked_pow(degree).filter(|&q| q <= high)?)));
            powers.filter(move |&(p, q)| q >= low && self.place_of(q).is_some() && is_prime(p)).map(|(_, q)| q)
        })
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

    /// The orders at `places`, which is not empty.
    pub fn orders(&mut self, places: Range<u64>) -> Vec<u64> {
        let Candidates { first, step, prime_powers } = self.candidates;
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
        let mut primes: Vec<_> = small.clone().map(|place| first + step * place).filter(|&p| is_prime(p)).collect();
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
        if prime_powers {
            for q in self.candidates.proper_powers(places) {
                primes.insert(primes.partition_point(|&p| p < q), q);
            }
        }
        primes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sieve_agrees_with_testing_each_number() {
        let shapes = [(1, true), (2, true), (2, false), (3, true), (24, true), (30, false), (65_535, true)];
        for ((n, symmetric), prime_powers) in shapes.into_iter().flat_map(|shape| [(shape, false), (shape, true)]) {
            let candidates = Candidates::of(Shape::new(n, symmetric).unwrap(), prime_powers);
            let mut sieve = Sieve::new(candidates);
            let ends =
                [1 << 32, Sieve::GREATEST_REACH.pow(2), 131_101 * 131_101, u64::MAX].map(|p| candidates.count_to(p));
            // Some of the short ranges end at the square of a prime.
            let short = (1..130).flat_map(|end| [0..end, end / 2..end]);
            for places in short.chain(ends.map(|end| end - 200..end)).chain(std::iter::once(0..50_000)) {
                assert!(candidates.orders(places.clone()).eq(sieve.orders(places.clone())), "n = {n}, {places:?}");
            }
        }
    }
}
