//! Timing the algorithms over a range of primes, as for the paper's Figure 1.

mod primes;
mod record;
mod summary;
mod timing;

use std::path::Path;

use comer_kernel::internals::estimated_seconds;
use comer_kernel::{Algorithm, Backend, Cosets, Cycles, Solver};

use crate::{Error, Result, cpu_name};
pub use primes::Primes;
pub use record::{Timing, read_timings};
pub use summary::{PowerLaw, Series};

/// What to time.
pub struct Sweep {
    /// The primes, which all have the same index.
    pub primes: Primes,
    /// The algorithms.
    pub algorithms: Vec<Algorithm>,
    /// The back end that they run on.
    pub backend: Backend,
    /// An algorithm is dropped where one run is expected to take longer than this.
    pub max_seconds: f64,
}

/// A sweep that has been checked, and is ready to run.
pub struct Plan {
    backend: Backend,
    steps: Vec<Step>,
    /// Each algorithm that has to be dropped, with the first prime that it is dropped at.
    pub dropped: Vec<(Algorithm, u64)>,
}

struct Step {
    cosets: Cosets,
    algorithms: Vec<Algorithm>,
    /// Gives the answer that every timed one must equal.
    reference: Solver,
}

impl Sweep {
    /// Decides what runs at each prime.
    pub fn plan(&self) -> Result<Plan> {
        let mut plan = Plan { backend: self.backend, steps: Vec::new(), dropped: Vec::new() };
        for p in self.primes.list()? {
            let cosets = Cosets::new(p, self.primes.index)?;
            let (algorithms, dropped): (Vec<_>, _) = self.algorithms.iter().partition(|&&a| self.affords(a, &cosets));
            for algorithm in dropped {
                if plan.dropped.iter().all(|&(earlier, _)| earlier != algorithm) {
                    plan.dropped.push((algorithm, p));
                }
            }
            if let Some(&first) = algorithms.first() {
                // With no other algorithm within reach, another back end is the best check left.
                let others = algorithms.iter().chain(Algorithm::ALL.iter().rev());
                let other = others.copied().find(|&other| other != first && self.affords(other, &cosets));
                let backend = if self.backend.name() == "scalar" { Backend::best() } else { "scalar".parse()? };
                let reference = Solver::new().algorithm(other.unwrap_or(first)).backend(backend);
                plan.steps.push(Step { cosets, algorithms, reference });
            }
        }
        if let (true, Some((algorithm, p))) = (plan.steps.is_empty(), plan.dropped.first()) {
            return Err(Error::Input(format!(
                "at p = {p}, {algorithm} is already past its limit or would take over {} s; \
                 lower --min-p, raise --max-seconds or choose other --algorithms",
                self.max_seconds
            )));
        }
        Ok(plan)
    }

    fn affords(&self, algorithm: Algorithm, cosets: &Cosets) -> bool {
        Solver::new().algorithm(algorithm).algorithm_for_cycles(cosets).is_ok()
            && estimated_seconds(algorithm, cosets) <= self.max_seconds
    }
}

impl Plan {
    /// Whether the range holds no prime.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// Times everything on one thread, adding each row to the file `csv` as it comes.
    pub fn run(&self, csv: &Path, progress: &(dyn Fn(f64) + Sync)) -> Result<()> {
        let mut file = record::Writer::create(csv)?;
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build();
        let one_thread = one_thread.map_err(|error| Error::Check(format!("cannot start a thread: {error}")))?;
        let cost = |step: &Step| -> f64 {
            step.algorithms.iter().map(|&a| timing::duration(estimated_seconds(a, &step.cosets))).sum()
        };
        let (mut done, total) = (0.0, self.steps.iter().map(cost).sum::<f64>());
        for step in &self.steps {
            let expected = step.reference.cycles(&step.cosets)?;
            for &algorithm in &step.algorithms {
                file.append(&one_thread.install(|| self.time(&step.cosets, algorithm, &expected))?)?;
            }
            done += cost(step);
            progress(done / total);
        }
        Ok(())
    }

    fn time(&self, cosets: &Cosets, algorithm: Algorithm, expected: &Cycles) -> Result<Timing> {
        let solver = Solver::new().algorithm(algorithm).backend(self.backend);
        let (p, n) = (cosets.p(), cosets.n());
        let spread = timing::measure(timing::wall_clock(), || {
            if solver.cycles(cosets)? == *expected {
                return Ok(());
            }
            let other = expected.algorithm();
            Err(Error::Check(format!("{algorithm} and {other} disagree at p = {p}, n = {n}; please report this bug")))
        })?;
        Ok(Timing {
            n: Some(n as u64),
            p,
            algorithm: algorithm.to_string(),
            seconds: spread.median,
            lower_quartile: Some(spread.lower_quartile),
            upper_quartile: Some(spread.upper_quartile),
            backend: self.backend.to_string(),
            cpu: cpu_name(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_timed_answer_that_differs_stops_the_sweep() {
        let primes = Primes { index: 7, range: 113..=113, points: None };
        let sweep =
            Sweep { primes, algorithms: vec![Algorithm::Translate], backend: Backend::best(), max_seconds: 1.0 };
        let plan = sweep.plan().unwrap();
        let cosets = plan.steps[0].cosets;
        let right = plan.steps[0].reference.cycles(&cosets).unwrap();
        assert_ne!(right.algorithm(), Algorithm::Translate);
        assert!(plan.time(&cosets, Algorithm::Translate, &right).is_ok());

        let wrong = Solver::new().cycles(&cosets.with_root(5).unwrap()).unwrap();
        assert!(matches!(plan.time(&cosets, Algorithm::Translate, &wrong), Err(Error::Check(_))));
    }
}
