//! How long the algorithms take, in nanoseconds on one core.
//!
//! The constants are fitted to `cargo bench --bench choice`. They steer choices, and never affect answers.

use crate::structure::Wanted;
use crate::{Algorithm, Cosets};

/// Roughly how long `algorithm` takes to find the cycles on one core.
pub fn estimated_seconds(algorithm: Algorithm, cosets: &Cosets) -> f64 {
    1e-9 * nanoseconds(algorithm, Wanted::Cycles, cosets)
}

fn sizes(cosets: &Cosets) -> [f64; 4] {
    let n = cosets.n() as f64;
    [cosets.p() as f64, n, cosets.k() as f64, (n + 1.0) * (n + 2.0) / 6.0]
}

/// One product among many independent ones.
fn product(cosets: &Cosets) -> f64 {
    match cosets.p().ilog2() {
        ..31 => 0.2,
        31..50 => 0.25,
        50.. => 1.5,
    }
}

pub(crate) fn nanoseconds(algorithm: Algorithm, wanted: Wanted, cosets: &Cosets) -> f64 {
    let [p, n, k, classes] = sizes(cosets);
    match algorithm {
        Algorithm::Naive => 200.0 + 60.0 * n + 0.9 * p * k + 3.0 * p + 5.0 * n * n,
        Algorithm::Translate => {
            let (listed, width) = if cosets.shape().is_symmetric() { (k / 2.0, 2.0) } else { (k, 1.0) };
            let bits_scanned = if wanted == Wanted::Cycles { p.min(n * n) } else { p };
            let cache_misses = match cosets.p().ilog2() {
                ..25 => 1.0,
                25..27 => 3.0,
                27.. => 12.0,
            };
            let building = (listed * (n / 3.0 + 1.0 + width) * 0.85 + p / 100.0) * cache_misses;
            500.0 + 40.0 * n + building + classes * (12.0 + bits_scanned / 260.0)
        }
        Algorithm::Witness => {
            let costs = Witness::new(cosets);
            let bound = (costs.best_marking_bound() as f64).min((4.0 * p / 3.0).sqrt());
            800.0 + 10.0 * bound + 1.3 * costs.marking(0, bound as u64)
        }
        Algorithm::Jacobi => jacobi_stages(cosets).iter().sum(),
    }
}

/// The factorials, and the transform.
pub(crate) fn jacobi_stages(cosets: &Cosets) -> [f64; 2] {
    let [p, n, k, _] = sizes(cosets);
    let factorials = 1000.0 + product(cosets) * p / 4.0 + (n + 4.0) * (100.0 + 50.0 * k.log2());
    [factorials, (n / 3.0 + 1.0) * (600.0 + 1.1 * product(cosets) * n * (n + 60.0))]
}

/// The stages of the algorithm `witness`.
pub(crate) struct Witness {
    n: f64,
    k: f64,
    classes: f64,
    /// Raising one number to the power k.
    power: f64,
}

impl Witness {
    /// One sum. A third of them are skipped.
    const MARK: f64 = 0.75;

    pub fn new(cosets: &Cosets) -> Self {
        let [_, n, k, classes] = sizes(cosets);
        Self { n, k, classes, power: 1.4 * f64::from(cosets.k().ilog2() + 1) * product(cosets) }
    }

    /// Marking the sums a + b = c with `from` < c ≤ `to`.
    pub fn marking(&self, from: u64, to: u64) -> f64 {
        let (from, to) = (from as f64, to as f64);
        Self::MARK * (to * to - from * from) / 4.0 + 30.0 * (to - from)
    }

    /// Finding a witness for one given class.
    pub fn settling(&self) -> f64 {
        if self.n < crate::algorithms::witness::LEAST_INDEX_FOR_SUMS as f64 {
            self.scanning(1)
        } else {
            50.0 + 0.2 * self.n
        }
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
