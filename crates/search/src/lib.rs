//! Finding the primes whose algebra has a wanted cycle structure.
//!
//! A [`Search`] becomes one task for each n. Threads search the tasks a block of candidates at a
//! time, and what they have covered is all the state there is. It is what a journal saves, what
//! shards merge, and what the results are concluded from.

#[doc(hidden)]
pub mod candidates;
mod coverage;
mod engine;
mod error;
pub mod files;
mod journal;
mod merge;
mod pattern;
mod schedule;
mod shard;
mod task;
#[cfg(test)]
mod tests;

use std::fmt;

use comer_kernel::MAX_INDEX;
use serde::{Deserialize, Serialize};

pub use engine::{Observer, Run};
pub use error::{Error, Result, excerpt};
pub use merge::merge;
pub use pattern::{Goal, Pattern};
pub use shard::Shard;
use task::Task;

/// What to search for, and where.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Search {
    /// The wanted structure.
    pub pattern: Pattern,
    /// The first and the last n.
    pub range: [u64; 2],
    /// Ignore primes below this. Then no prime is known to be the least, and nothing is proved.
    pub min_p: Option<u64>,
    /// Ignore primes above this.
    pub max_p: Option<u64>,
    /// Find every prime within the bounds, rather than the least.
    pub all: bool,
}

/// One line of the result.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Row {
    /// The pattern's n.
    pub n: u64,
    /// What is known about it.
    #[serde(flatten)]
    pub status: Status,
}

/// What a search can say about one n.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "status", rename_all = "snake_case")]
pub enum Status {
    /// A prime that matches.
    Found {
        /// The prime.
        p: u64,
        /// The least primitive root under which it matches.
        root: u64,
    },
    /// It is proved that no prime matches.
    None,
    /// No prime within the bounds settles it.
    Unsettled {
        /// The upper bound.
        searched_to: u64,
    },
}

impl Search {
    /// A task for each n that the pattern makes sense for, or the reason that there can be none.
    fn tasks(&self) -> Result<Vec<Task>> {
        let ([first, last], pattern) = (self.range, &self.pattern);
        let greatest = MAX_INDEX as u64 / pattern.index_factor.max(1);
        let problem = match (self.min_p, self.max_p) {
            _ if first > last => format!("the range {first}..{last} is empty; put the smaller n first"),
            _ if first == 0 || last > greatest => {
                format!("n is out of range; for {} it runs from 1 to {greatest}", pattern.name)
            }
            (Some(min), Some(max)) if min > max => format!("--min-p {min} is above --max-p {max}; raise --max-p"),
            (min, _) if pattern.goal == Goal::Threshold && (min.is_some() || self.all) => {
                "a threshold is one prime that depends on all the others; leave out --min-p and --all".to_owned()
            }
            (_, None) if self.all && pattern.at(last).is_some_and(|(shape, _)| pattern.bound(shape).is_none()) => {
                "every large prime forbids nothing, so --all would never end; add --max-p".to_owned()
            }
            _ => {
                let tasks: Vec<_> = (first..=last).filter_map(|n| Task::new(self, n)).collect();
                if !tasks.is_empty() {
                    return Ok(tasks);
                }
                format!(
                    "no n in {first}..{last} makes every term whole (and is even, for --asymmetric); widen the range"
                )
            }
        };
        Err(Error::Input(problem))
    }
}

/// As it is typed on the command line.
impl fmt::Display for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}..{}", self.pattern, self.range[0], self.range[1])?;
        self.min_p.map_or(Ok(()), |p| write!(f, " --min-p {p}"))?;
        self.max_p.map_or(Ok(()), |p| write!(f, " --max-p {p}"))?;
        write!(f, "{}", if self.all { " --all" } else { "" })
    }
}
