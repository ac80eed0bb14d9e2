//! The way in: options, then a question.

use std::sync::Arc;

use crate::algorithms::translate::Answers;
use crate::algorithms::{jacobi, naive, translate, witness};
use crate::progress::Progress;
use crate::structure::{ClassSet, Wanted};
use crate::{Algorithm, Backend, Cosets, Counts, Cycles, Error, Witness};

/// Computes cycles and counts, by default with the fastest algorithm and back end.
///
/// Only [`Algorithm::Jacobi`] uses threads, which it takes from the current `rayon` pool.
///
/// ```
/// use comer_kernel::{Algorithm, Cosets, Solver};
///
/// let cosets = Cosets::new(71, 10)?;
/// let plain = Solver::new().algorithm(Algorithm::Naive).cycles(&cosets)?;
/// let tuned = Solver::new().backend("portable".parse()?).cycles(&cosets)?;
/// assert_eq!(plain, tuned);
/// # Ok::<(), comer_kernel::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Solver {
    algorithm: Option<Algorithm>,
    backend: Backend,
    progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
}

impl Solver {
    /// A solver that chooses its own algorithm and back end.
    pub fn new() -> Self {
        Self::default()
    }

    /// Forces an algorithm. `None` restores the automatic choice.
    #[must_use]
    pub fn algorithm(self, algorithm: impl Into<Option<Algorithm>>) -> Self {
        Self { algorithm: algorithm.into(), ..self }
    }

    /// Forces a back end.
    #[must_use]
    pub fn backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// Calls `report` now and then, from any thread, with an estimate of the fraction done.
    #[must_use]
    pub fn on_progress(self, report: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    /// The algorithm that [`Self::cycles`] would run, or the error that it would return.
    pub fn algorithm_for_cycles(&self, cosets: &Cosets) -> Result<Algorithm, Error> {
        Algorithm::choose(self.algorithm, Wanted::Cycles, cosets)
    }

    /// Finds which cycles are mandatory. A job past the algorithm's limit is refused at once.
    pub fn cycles(&self, cosets: &Cosets) -> Result<Cycles, Error> {
        let algorithm = self.algorithm_for_cycles(cosets)?;
        let (backend, progress) = (self.backend, self.progress());
        let mut mandatory = ClassSet::new(cosets.shape());
        match algorithm {
            Algorithm::Naive => naive::solve(cosets, progress, &mut mandatory),
            _ if has_no_sums(cosets) => (),
            Algorithm::Translate => translate::solve(cosets, backend, progress, Answers::Mandatory(&mut mandatory)),
            Algorithm::Witness => witness::solve(cosets, backend, progress, &mut mandatory),
            Algorithm::Jacobi => return Ok(self.counts_by(algorithm, cosets).cycles()),
        }
        Ok(Cycles { cosets: *cosets, algorithm, backend, mandatory })
    }

    /// Finds the cyclotomic numbers. A job past the algorithm's limit is refused at once.
    pub fn counts(&self, cosets: &Cosets) -> Result<Counts, Error> {
        Ok(self.counts_by(Algorithm::choose(self.algorithm, Wanted::Counts, cosets)?, cosets))
    }

    fn counts_by(&self, algorithm: Algorithm, cosets: &Cosets) -> Counts {
        let (backend, progress) = (self.backend, self.progress());
        let mut by_key = vec![0; cosets.shape().key_count()];
        match algorithm {
            _ if has_no_sums(cosets) => (),
            Algorithm::Jacobi => jacobi::solve(cosets, backend, progress, &mut by_key),
            _ => translate::solve(cosets, backend, progress, Answers::CountsByKey(&mut by_key)),
        }
        Counts { cosets: *cosets, algorithm, backend, by_key }
    }

    fn progress(&self) -> Progress<'_> {
        match &self.progress {
            Some(report) => &**report,
            None => &|_| (),
        }
    }
}

impl Cycles {
    /// One witness for each mandatory class. They are found as they are read, in an order that
    /// depends only on the cosets.
    ///
    /// ```
    /// use comer_kernel::{Cosets, Solver};
    ///
    /// let cycles = Solver::new().cycles(&Cosets::new(113, 7)?)?;
    /// assert_eq!(cycles.witnesses().count(), 10);
    /// assert!(cycles.witnesses().all(|w| (w.x + w.y) % 113 == w.z && cycles.is_mandatory(w.cycle)));
    /// # Ok::<(), comer_kernel::Error>(())
    /// ```
    pub fn witnesses(&self) -> impl Iterator<Item = Witness> + use<> {
        witness::certificates(self.cosets, self.backend, self.mandatory.len())
    }
}

/// Mod 2 the only sum is 1 + 1 = 0. Every other modulus is odd, as the tuned arithmetic needs.
fn has_no_sums(cosets: &Cosets) -> bool {
    cosets.p() == 2
}
