//! How long each algorithm takes, from formulas fitted to the benchmarks on AVX2.

use crate::algorithm::Task;
use crate::{Algorithm, Cosets};

/// Roughly how long `algorithm` takes to find the cycles on one core.
pub fn estimated_seconds(algorithm: Algorithm, cosets: &Cosets) -> f64 {
    1e-9 * nanoseconds(algorithm, Task::Cycles, cosets)
}

pub(crate) fn nanoseconds(algorithm: Algorithm, task: Task, cosets: &Cosets) -> f64 {
    let (p, n, k) = (cosets.p() as f64, cosets.n() as f64, cosets.k() as f64);
    let classes = n * n / 6.0;
    match algorithm {
        Algorithm::Naive => 1000.0 + 0.8 * p * k + 10.0 * n * n,
        Algorithm::Translate => {
            let bits_scanned = if task == Task::Cycles { p.min(n * n) } else { p };
            500.0 + 50.0 * n + 0.6 * p + classes * (20.0 + bits_scanned / 256.0)
        }
    }
}
