//! Which primes a sweep visits.

use std::ops::RangeInclusive;

use comer_kernel::Shape;
use comer_kernel::internals::is_prime;

use crate::{Error, Result};

const MOST: usize = 10_000;

/// Primes p ≡ 1 (mod n) in a range.
pub struct Primes {
    /// The index n.
    pub index: u64,
    /// The bounds on p.
    pub range: RangeInclusive<u64>,
    /// Take about this many, evenly spread on a log scale, rather than all.
    pub points: Option<u64>,
}

impl Primes {
    pub(super) fn list(&self) -> Result<Vec<u64>> {
        Shape::new(self.index, true)?;
        let (min, max) = (*self.range.start(), *self.range.end());
        if min > max {
            return Err(Error::Input(format!("--min-p {min} is above --max-p {max}; raise --max-p")));
        }
        let primes = match self.points {
            None => self.from(min).take(MOST + 1).collect(),
            Some(points @ 1..) if points <= MOST as u64 => self.spread(points),
            Some(points) => return Err(Error::Input(format!("--points {points} is out of range; choose 1 to {MOST}"))),
        };
        if primes.len() > MOST {
            return Err(Error::Input(format!("the range holds over {MOST} primes; sample it with --points 50")));
        }
        Ok(primes)
    }

    fn from(&self, min: u64) -> impl DoubleEndedIterator<Item = u64> + '_ {
        let k = min.saturating_sub(1).div_ceil(self.index)..=self.range.end().saturating_sub(1) / self.index;
        k.map(|k| self.index * k + 1).filter(|&p| is_prime(p))
    }

    fn spread(&self, points: u64) -> Vec<u64> {
        let all = || self.from(*self.range.start());
        let (Some(first), Some(last)) = (all().next(), all().next_back()) else { return Vec::new() };
        let target = |point| first as f64 * (last as f64 / first as f64).powf(point as f64 / (points - 1) as f64);
        let inner = (1..points - 1).filter_map(|point| self.from((target(point) as u64).max(first)).next());
        let mut primes: Vec<_> = (points > 1).then_some(first).into_iter().chain(inner).chain([last]).collect();
        primes.dedup();
        primes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn list(index: u64, range: RangeInclusive<u64>, points: Option<u64>) -> Vec<u64> {
        Primes { index, range, points }.list().unwrap()
    }

    #[test]
    fn figure_1_has_77_primes() {
        let primes = list(23, 0..=15_000, None);
        assert_eq!((primes.len(), primes[0], primes[76]), (77, 47, 14_951));
    }

    #[test]
    fn bounds_are_exact() {
        assert_eq!(list(6, 37..=49, None), [37, 43]);
        assert_eq!(list(10, 101..=121, None), [101]);
        assert_eq!(list(23, 48..=138, Some(5)), [0; 0]);
        assert_eq!(list(2, u64::MAX - 60..=u64::MAX, None), [u64::MAX - 58]);
    }

    #[test]
    fn points_spread_on_a_log_scale() {
        assert_eq!(list(1, 10..=10_000, Some(4)), [11, 107, 1031, 9973]);
        assert_eq!(list(1, 10..=10_000, Some(1)), [9973]);
        assert_eq!(list(1, 10..=13, Some(9)), [11, 13]);
    }
}
