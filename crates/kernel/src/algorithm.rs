//! The algorithms by name, their limits, and the automatic choice among them.

use std::fmt;
use std::str::FromStr;

use crate::{Cosets, Error, cost};

/// A way to find the cycles or the counts. All give the same answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The paper's Algorithm 1: sumsets, in O(p²) time. Cycles only.
    Naive,
    /// The paper's Algorithms 2 and 3 on bit arrays, in O(p) time and memory.
    Translate,
    /// Sums of small numbers, in time that hardly depends on p. Cycles only.
    Witness,
    /// Jacobi sums from factorials mod p, in O(p + n³) time and memory that does not depend on p.
    Jacobi,
}

/// What an algorithm is asked for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Task {
    Cycles,
    Counts,
}

impl Algorithm {
    /// Every algorithm, from plain to tuned.
    pub const ALL: &'static [Self] = &[Self::Naive, Self::Translate, Self::Witness, Self::Jacobi];

    /// The name in lower case, which [`FromStr`] reads back.
    pub fn name(self) -> &'static str {
        match self {
            Self::Naive => "naive",
            Self::Translate => "translate",
            Self::Witness => "witness",
            Self::Jacobi => "jacobi",
        }
    }

    /// The largest jobs that this algorithm takes on, in words.
    pub fn limits(self) -> &'static str {
        match self {
            Self::Naive => "p(k + n) <= 2e10",
            Self::Translate => "p < 2^32; cycles: n^2 min(p, n^2) <= 1e14; counts: n <= 4096 and n^2 p <= 1e14",
            Self::Witness => "p < 2^64 and n <= 65535",
            Self::Jacobi => "p < 2^50 and n <= 4096",
        }
    }

    fn is_within_limits(self, task: Task, cosets: &Cosets) -> bool {
        let (p, n, k) = (u128::from(cosets.p()), cosets.n() as u128, u128::from(cosets.k()));
        match (self, task) {
            (Self::Naive, _) => p.saturating_mul(k + n) <= 2 * 10_u128.pow(10),
            (Self::Translate, Task::Cycles) => p < 1 << 32 && n * n * p.min(n * n) <= 10_u128.pow(14),
            (Self::Translate, Task::Counts) => p < 1 << 32 && n <= 4096 && n * n * p <= 10_u128.pow(14),
            (Self::Witness, _) => true,
            (Self::Jacobi, _) => p < 1 << 50 && n <= 4096,
        }
    }

    fn can_do(self, task: Task) -> bool {
        task == Task::Cycles || matches!(self, Self::Translate | Self::Jacobi)
    }

    /// The algorithm expected to be the fastest among those that take the job, if any does.
    pub(crate) fn fastest(task: Task, cosets: &Cosets) -> Option<Self> {
        let able = Self::ALL.iter().filter(|a| a.can_do(task) && a.is_within_limits(task, cosets));
        let costs = able.map(|&algorithm| (algorithm, cost::nanoseconds(algorithm, task, cosets)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(algorithm, _)| algorithm)
    }

    /// The `forced` algorithm or else the fastest, unless the job is past its limits.
    pub(crate) fn choose(forced: Option<Self>, task: Task, cosets: &Cosets) -> Result<Self, Error> {
        let algorithm = forced.or_else(|| Self::fastest(task, cosets)).unwrap_or(Self::Jacobi);
        if !algorithm.can_do(task) {
            return Err(Error::CannotCount { algorithm });
        }
        if !algorithm.is_within_limits(task, cosets) {
            return Err(Error::TooLarge { algorithm, p: cosets.p(), n: cosets.n(), able: Self::fastest(task, cosets) });
        }
        Ok(algorithm)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|algorithm| algorithm.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| Error::UnknownAlgorithm { name: name.to_owned() })
    }
}
