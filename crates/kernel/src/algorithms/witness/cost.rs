//! The time and memory of `witness`. Times are in nanoseconds.

use super::sums::LEAST_INDEX_FOR_SUMS;
use crate::arithmetic::modular::product_nanoseconds;
use crate::{Cosets, Shape};

pub fn bytes(shape: Shape) -> usize {
    256 * shape.n()
}

pub fn nanoseconds(cosets: &Cosets) -> f64 {
    let costs = Costs::new(cosets);
    let bound = (costs.best_marking_bound() as f64).min((4.0 * cosets.p() as f64 / 3.0).sqrt());
    800.0 + 10.0 * bound + 1.3 * costs.marking(0, bound as u64)
}

/// The stages of the algorithm `witness`.
pub(crate) struct Costs {
    n: f64,
    k: f64,
    classes: f64,
    /// Raising one number to the power k.
    power: f64,
}

impl Costs {
    /// One sum. A third of them are skipped.
    const MARK: f64 = 0.75;

    pub fn new(cosets: &Cosets) -> Self {
        let (n, k, classes) = (cosets.n() as f64, cosets.k() as f64, cosets.shape().class_count() as f64);
        Self { n, k, classes, power: 1.4 * f64::from(cosets.k().ilog2() + 1) * product_nanoseconds(cosets.p()) }
    }

    /// Marking the sums a + b = c with `from` < c ≤ `to`.
    pub fn marking(&self, from: u64, to: u64) -> f64 {
        let (from, to) = (from as f64, to as f64);
        Self::MARK * (to * to - from * from) / 4.0 + 30.0 * (to - from)
    }

    /// Finding a witness for one given class.
    pub fn settling(&self) -> f64 {
        if self.n < LEAST_INDEX_FOR_SUMS as f64 { self.scanning(1) } else { 50.0 + 0.2 * self.n }
    }

    /// Settling this many classes by powers.
    pub fn scanning(&self, classes: usize) -> f64 {
        classes as f64 * (200.0 + self.power * (40.0 + self.k.min(2.0 * self.n)))
    }

    /// Where marking one more sum saves as much settling as it costs.
    pub fn best_marking_bound(&self) -> u64 {
        // Of the c²/4 sums up to c, the fraction 6/π² have no common factor.
        let sums_per_class = (self.settling() / (Self::MARK / 0.61)).ln();
        (sums_per_class * self.classes * 4.0 / 0.61).sqrt() as u64
    }

    /// Scanning for the classes that chance leaves forbidden, or with hardly a witness. The counts
    /// are about Poisson with mean k/n.
    pub fn proving_forbidden(&self) -> f64 {
        let forbidden = self.classes * (-self.k / self.n).exp();
        4.0 * forbidden * (200.0 + self.k * self.power)
    }
}
