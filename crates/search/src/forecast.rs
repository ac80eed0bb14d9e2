//! Guesses at the work in a task, for the estimate of the time left. Their unit is about a nanosecond.

use std::ops::Range;

use comer_kernel::internals::integer::prime_divisors;

use crate::{Keep, Task};

/// From this index on, a test that gets past the screen takes long enough to be followed while it runs.
pub const LEAST_INDEX_FOR_LONG_TESTS: u64 = 4096;

/// A search for the least prime ends with about this many long tests.
const LONG_TESTS: f64 = 2.4;

pub struct Forecast {
    /// The cost of a candidate, once k is large.
    per_place: f64,
    /// Until this place, the cost grows with k.
    ramp: f64,
    /// The cost of one long test, or 0.
    pub long_test: f64,
    /// Where the least prime is expected, if one is sought.
    usual_end: Option<u64>,
}

impl Forecast {
    pub fn new(task: &Task) -> Self {
        let n = task.index as f64;
        // Primes are denser in the progression for each q that divides n. If 3 does not, it rules out half of them.
        let density: f64 = prime_divisors(task.index)
            .map(|q| [1.0, 2.0].get(q as usize - 2).copied().unwrap_or(q as f64 / (q - 1) as f64))
            .product();
        // This is the fit in results/README.md.
        let usual_end = task.candidates.count_to((n * n * (2.3 + 1.6 * n.ln())) as u64).max(task.places.start) + 100;
        let is_long = task.keep == Keep::First && task.index >= LEAST_INDEX_FOR_LONG_TESTS;
        if task.keep == Keep::Best {
            return Self { per_place: n, ramp: 1.0, long_test: 0.0, usual_end: None };
        }
        Self {
            per_place: 0.35 * density * (n + 50.0),
            ramp: 4.0 * n,
            long_test: if is_long { n * n * (2.0 + n / 25_000.0) } else { 0.0 },
            usual_end: (task.keep == Keep::First).then_some(usual_end),
        }
    }

    pub fn cost(&self, places: Range<u64>) -> f64 {
        let [start, end] = [places.start, places.end].map(|place| place as f64);
        let (low, high) = (start.min(self.ramp), end.min(self.ramp));
        let shortfall = (high - low) * (1.0 - (low + high) / (2.0 * self.ramp));
        self.per_place * (places.end.saturating_sub(places.start) as f64 - shortfall).max(0.0)
    }

    /// The cost still to come, when `places` are left and this fraction of a long test is done.
    pub fn left(&self, places: Range<u64>, fraction_of_test: f64) -> f64 {
        // Far past the usual place, there is probably no prime at all.
        let usual = self.usual_end.filter(|usual| places.start / 4 < *usual);
        let end = usual.map_or(places.end, |usual| usual.max(places.start + 100).min(places.end));
        self.cost(places.start..end) + self.long_test * (LONG_TESTS - fraction_of_test)
    }
}
