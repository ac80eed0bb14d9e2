//! The time and memory of `witness`. Times are in nanoseconds.

use super::mark::exhaustive_bound;
use super::rows::{Marks, PAIRS};
use super::sums::{LEAST_INDEX_FOR_SUMS, SumSearch};
use crate::arithmetic::modular::product_nanoseconds;
use crate::structure::ClassSet;
use crate::{Cosets, Shape};

const SET_UP: f64 = 800.0;
/// Finding the coset of one small number.
const PER_INDEX: f64 = 10.0;
/// One sum in `mark`, where a third of them are skipped, and the index at which that has doubled for want of cache.
const MARK: f64 = 0.6;
const INDEX_FOR_SLOW_MARKS: f64 = 9000.0;
/// The same for one sum in `rows`, with its share of joining them.
const MARK_IN_ROW: f64 = 1.15;
const INDEX_FOR_SLOW_ROWS: f64 = 80_000.0;
/// Starting on the sums a + b = c for one c.
const PER_TOTAL: f64 = 30.0;
/// The share of the sums that have no common factor, 6/π².
const PRIMITIVE: f64 = 0.61;
/// The share of the classes that `rows` leaves.
const LEFT_BY_ROWS: f64 = 4e-4;
/// Looking for a sum in one class: to start, and for each coset when it succeeds and when it fails.
const STARTING_A_SEARCH: f64 = 50.0;
const SEARCH: f64 = 0.2;
const FAILED_SEARCH: f64 = 0.7;
const STARTING_A_SCAN: f64 = 300.0;
/// A scan computes at least a block of powers.
const FEWEST_POWERS: f64 = 40.0;
const PRODUCTS_PER_BIT_OF_EXPONENT: f64 = 1.4;

#[derive(Clone, Copy, Debug)]
pub enum Route {
    /// Marking the sums a + b = c with c up to `bound`.
    Sums {
        bound: usize,
        is_exhaustive: bool,
    },
    Rows,
}

/// A route, with the times of its two stages.
#[derive(Clone, Copy)]
pub struct Plan {
    pub route: Route,
    pub marking: f64,
    pub settling: f64,
}

impl Plan {
    pub fn nanoseconds(self) -> f64 {
        SET_UP + self.marking + self.settling
    }

    /// How far the indices must reach.
    pub fn reach(self, shape: Shape) -> usize {
        match self.route {
            Route::Sums { bound, is_exhaustive } if is_exhaustive || shape.n() < LEAST_INDEX_FOR_SUMS => bound,
            Route::Sums { bound, .. } => bound.max(SumSearch::reach(shape)),
            Route::Rows => Marks::reach(shape).max(SumSearch::reach(shape)),
        }
    }
}

/// The most that is held at once, besides the answer.
pub fn bytes(shape: Shape) -> usize {
    Marks::bytes(shape).saturating_sub(ClassSet::bytes(shape)) + 256 * shape.n()
}

/// The quickest route.
pub fn plan(cosets: &Cosets) -> Plan {
    let (n, k, classes) = (cosets.n() as f64, cosets.k() as f64, cosets.shape().class_count() as f64);
    let power = PRODUCTS_PER_BIT_OF_EXPONENT * f64::from(cosets.k().ilog2() + 1) * product_nanoseconds(cosets.p());
    let scan = |powers: f64| STARTING_A_SCAN + power * (FEWEST_POWERS + powers);
    let settle_one =
        if cosets.n() < LEAST_INDEX_FOR_SUMS { scan(k.min(2.0 * n)) } else { STARTING_A_SEARCH + SEARCH * n };
    // The counts are about Poisson with mean k/n. A class with only one or two witnesses may also need a long scan.
    let hard = 4.0 * classes * (-k / n).exp();
    let settle_hard = hard * FAILED_SEARCH * n + hard.min(n / 3.0 + 1.0) * scan(k);

    let (mark, last) = (MARK * (1.0 + (n / INDEX_FOR_SLOW_MARKS).powi(2)), exhaustive_bound(cosets.p()) as usize);
    let by_sums = |bound: usize, settling| {
        let (route, bound) = (Route::Sums { bound, is_exhaustive: bound == last }, bound as f64);
        Plan { route, marking: mark * bound * bound / 4.0 + (PER_TOTAL + PER_INDEX) * bound, settling }
    };
    // Marking stops where one more sum would save no more settling than it costs.
    let sums_per_class = (settle_one * PRIMITIVE / mark).ln().max(1.0);
    let bound = (4.0 * sums_per_class * classes / PRIMITIVE).sqrt() as usize;
    let partial = by_sums(bound.min(last), classes * mark / PRIMITIVE + settle_hard);

    let marks = PAIRS.len() as f64 * n * n / 2.0;
    let marking =
        MARK_IN_ROW * (1.0 + n / INDEX_FOR_SLOW_ROWS) * marks + PER_INDEX * Marks::reach(cosets.shape()) as f64;
    let by_rows = Plan { route: Route::Rows, marking, settling: LEFT_BY_ROWS * classes * settle_one + settle_hard };

    let quicker = |a: Plan, b: Plan| if b.nanoseconds() < a.nanoseconds() { b } else { a };
    [partial, by_rows].into_iter().fold(by_sums(last, 0.0), quicker)
}
