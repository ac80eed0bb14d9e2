//! The automatic choice among the algorithms.
//!
//! Each estimates its own time, in nanoseconds on one core, with constants fitted to
//! `cargo bench --bench choice`. They steer choices, and never affect answers.

use super::{extension, jacobi, naive, table, translate, witness};
use crate::control::is_at_hand;
use crate::structure::{ClassSet, Wanted};
use crate::{Algorithm, Cosets, Error, FieldCosets};

/// Roughly how long `algorithm` takes to find the cycles on one core.
pub fn estimated_seconds(algorithm: Algorithm, cosets: &Cosets) -> f64 {
    1e-9 * algorithm.nanoseconds(Wanted::Cycles, cosets)
}

impl Algorithm {
    fn can_do(self, wanted: Wanted) -> bool {
        wanted == Wanted::Cycles || matches!(self, Self::Translate | Self::Jacobi | Self::Table)
    }

    fn is_within_limits(self, wanted: Wanted, cosets: &Cosets) -> bool {
        match self {
            Self::Naive => naive::is_within_limits(cosets),
            Self::Translate => translate::cost::is_within_limits(wanted, cosets),
            Self::Witness => true,
            Self::Jacobi => jacobi::cost::is_within_limits(cosets),
            Self::Table => table::is_within_limits(&(*cosets).into()),
        }
    }

    fn nanoseconds(self, wanted: Wanted, cosets: &Cosets) -> f64 {
        match self {
            Self::Naive => naive::nanoseconds(cosets),
            Self::Translate => translate::cost::nanoseconds(wanted, cosets),
            Self::Witness => witness::cost::plan(cosets).nanoseconds(),
            Self::Jacobi => jacobi::cost::stages(cosets).iter().sum(),
            Self::Table => table::nanoseconds(&(*cosets).into()),
        }
    }

    /// The most memory that it takes on one thread, the answer included.
    pub(crate) fn bytes(self, wanted: Wanted, cosets: &Cosets) -> usize {
        let counts = if wanted == Wanted::Counts || self == Self::Jacobi { 8 * cosets.shape().key_count() } else { 0 };
        let working = match self {
            Self::Naive => naive::bytes(cosets),
            Self::Translate => translate::cost::bytes(cosets),
            Self::Witness => witness::cost::bytes(cosets.shape()),
            Self::Jacobi => jacobi::cost::bytes(cosets),
            Self::Table => table::bytes(&(*cosets).into()),
        };
        ClassSet::bytes(cosets.shape()) + counts + working
    }

    /// The algorithm expected to be the fastest among those that take the job, if any does.
    fn fastest(wanted: Wanted, cosets: &Cosets) -> Option<Self> {
        let able = Self::ALL.iter().filter(|a| a.can_do(wanted) && a.is_within_limits(wanted, cosets));
        let costs = able.map(|&algorithm| (algorithm, algorithm.nanoseconds(wanted, cosets)));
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

    /// [`Self::choose`] for a field that is not prime. It also fails for lack of memory, unless the other algorithm serves.
    pub(crate) fn choose_for_extension(
        forced: Option<Self>,
        wanted: Wanted,
        cosets: &FieldCosets,
    ) -> Result<Self, Error> {
        let table_bytes = || table::bytes(cosets) + 8 * cosets.shape().key_count();
        let is_table_better = || {
            table::is_within_limits(cosets)
                && table::nanoseconds(cosets) < extension::nanoseconds(cosets)
                && is_at_hand(table_bytes())
        };
        let algorithm = forced
            .unwrap_or_else(|| if wanted == Wanted::Counts || is_table_better() { Self::Table } else { Self::Witness });
        let bytes = match algorithm {
            _ if !algorithm.can_do(wanted) => return Err(Error::CannotCount { algorithm }),
            Self::Table if table::is_within_limits(cosets) => table_bytes(),
            Self::Witness if cosets.n() <= extension::MAX_INDEX => {
                ClassSet::bytes(cosets.shape()) + extension::bytes(cosets)
            }
            Self::Table | Self::Witness => {
                return Err(Error::FieldTooLarge { algorithm, q: cosets.field().q(), n: cosets.n() });
            }
            _ => return Err(Error::NeedsPrime { algorithm }),
        };
        Error::unless_at_hand(bytes).map(|()| algorithm)
    }
}
