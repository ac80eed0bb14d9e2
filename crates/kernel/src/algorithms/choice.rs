//! The automatic choice among the algorithms.

use super::cost;
use crate::structure::Wanted;
use crate::{Algorithm, Cosets, Error};

impl Algorithm {
    fn is_within_limits(self, wanted: Wanted, cosets: &Cosets) -> bool {
        let (p, n, k) = (u128::from(cosets.p()), cosets.n() as u128, u128::from(cosets.k()));
        match (self, wanted) {
            (Self::Naive, _) => p.saturating_mul(k + n) <= 2 * 10_u128.pow(10),
            (Self::Translate, Wanted::Cycles) => p < 1 << 32 && n * n * p.min(n * n) <= 10_u128.pow(14),
            (Self::Translate, Wanted::Counts) => p < 1 << 32 && n <= 4096 && n * n * p <= 10_u128.pow(14),
            (Self::Witness, _) => true,
            (Self::Jacobi, _) => p < 1 << 50 && n <= 4096,
        }
    }

    fn can_do(self, wanted: Wanted) -> bool {
        wanted == Wanted::Cycles || matches!(self, Self::Translate | Self::Jacobi)
    }

    /// The algorithm expected to be the fastest among those that take the job, if any does.
    pub(crate) fn fastest(wanted: Wanted, cosets: &Cosets) -> Option<Self> {
        let able = Self::ALL.iter().filter(|a| a.can_do(wanted) && a.is_within_limits(wanted, cosets));
        let costs = able.map(|&algorithm| (algorithm, cost::nanoseconds(algorithm, wanted, cosets)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(algorithm, _)| algorithm)
    }

    /// The `forced` algorithm or else the fastest, unless the job is past its limits.
    pub(crate) fn choose(forced: Option<Self>, wanted: Wanted, cosets: &Cosets) -> Result<Self, Error> {
        let algorithm = forced.or_else(|| Self::fastest(wanted, cosets)).unwrap_or(Self::Jacobi);
        if !algorithm.can_do(wanted) {
            return Err(Error::CannotCount { algorithm });
        }
        if !algorithm.is_within_limits(wanted, cosets) {
            return Err(Error::TooLarge {
                algorithm,
                p: cosets.p(),
                n: cosets.n(),
                able: Self::fastest(wanted, cosets),
            });
        }
        Ok(algorithm)
    }
}
