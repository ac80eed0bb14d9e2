//! A pattern, a range of n, and bounds on p.

use std::ops::RangeInclusive;

use comer_kernel::internals::screen::{Matcher, is_sum_free};
use comer_kernel::{Backend, Cosets, Cycle, MAX_INDEX, Shape};

use super::{Goal, Pattern, Row, Status};
use crate::{Cancelled, Candidates, Error, Found, Keep, Progress, Question, Result, Task};

/// What to search for, and where.
#[derive(Clone, Debug, PartialEq)]
pub struct Search {
    /// The wanted structure.
    pub pattern: Pattern,
    /// The values of n. Those for which the pattern makes no sense are skipped.
    pub range: RangeInclusive<u64>,
    /// Ignore primes below this. Then no prime is known to be the least, and nothing is proved.
    pub min_p: Option<u64>,
    /// Ignore primes above this.
    pub max_p: Option<u64>,
    /// Find every prime within the bounds, rather than the least.
    pub all: bool,
}

impl Search {
    /// A search for the least prime for each n.
    pub fn new(pattern: Pattern, range: RangeInclusive<u64>) -> Self {
        Self { pattern, range, min_p: None, max_p: None, all: false }
    }

    fn at(&self, task: &Task) -> (Shape, Vec<Cycle>) {
        self.pattern.at(task.label).expect("tasks are made only where the pattern makes sense")
    }

    fn bounds(&self, shape: Shape) -> RangeInclusive<u64> {
        self.min_p.unwrap_or(0)..=self.max_p.unwrap_or(u64::MAX).min(self.pattern.bound(shape).unwrap_or(u64::MAX))
    }

    fn status(&self, task: &Task, found: Option<Found<u64>>) -> Status {
        let (shape, _) = self.at(task);
        let bounds = self.bounds(shape);
        let is_proof = self.min_p.is_none() && self.pattern.bound(shape) == Some(*bounds.end());
        match (self.pattern.goal, found) {
            (Goal::Match, Some(Found { order, hit, is_first })) => {
                Status::Found { p: order, root: hit, is_least: is_first && self.min_p.is_none() }
            }
            _ if !is_proof => {
                Status::Unsettled { searched_to: self.max_p.unwrap_or(*bounds.end().max(bounds.start())) }
            }
            (Goal::Match, None) => Status::None,
            (Goal::Threshold, last) => {
                let after_last = last.map_or(0, |last| task.candidates.count_to(last.order));
                let p = task.candidates.orders(after_last..u64::MAX).next().expect("the primes go on");
                Status::Found { p, root: least_root(p), is_least: true }
            }
        }
    }
}

fn least_root(p: u64) -> u64 {
    Cosets::new(p, 1).expect("the candidate is prime").root()
}

impl Question for Search {
    /// The least primitive root under which the prime matches.
    type Hit = u64;
    type Row = Row;

    fn tasks(&self) -> Result<Vec<Task>> {
        let (first, last, pattern) = (*self.range.start(), *self.range.end(), &self.pattern);
        let greatest = MAX_INDEX as u64 / pattern.index_factor;
        let keep = match (pattern.goal, self.min_p, self.max_p) {
            _ if first > last => return Err(Error::EmptyRange { first, last }),
            _ if first == 0 || last > greatest => {
                return Err(Error::IndexOutOfRange { pattern: pattern.name, greatest });
            }
            (_, Some(min), Some(max)) if min > max => return Err(Error::EmptyBounds { min, max }),
            (Goal::Threshold, min, _) if min.is_some() || self.all => return Err(Error::PartOfThreshold),
            (_, _, None) if self.all && pattern.forbidden.is_empty() => return Err(Error::Endless),
            (Goal::Threshold, ..) => Keep::Last,
            _ if self.all => Keep::Every,
            _ => Keep::First,
        };
        let task = |n| {
            let (shape, _) = pattern.at(n)?;
            Some(Task::new(n, shape.n() as u64, Candidates::of(shape), self.bounds(shape), keep))
        };
        let tasks: Vec<_> = self.range.clone().filter_map(task).collect();
        if tasks.is_empty() { Err(Error::NoIndex { first, last }) } else { Ok(tasks) }
    }

    fn test(&self, task: &Task, backend: Backend) -> impl FnMut(u64, Progress) -> Result<Option<u64>, Cancelled> {
        let (shape, forbidden) = self.at(task);
        let mut matcher = (self.pattern.goal == Goal::Match).then(|| Matcher::new(shape, &forbidden, backend));
        move |p, progress| match &mut matcher {
            Some(matcher) => matcher.matching_root(p, progress),
            None => Ok(is_sum_free(backend, p, shape.n()).then(|| least_root(p))),
        }
    }

    fn bytes(&self, task: &Task) -> usize {
        if self.pattern.goal == Goal::Match { Matcher::bytes(self.at(task).0) } else { 0 }
    }

    fn row(&self, task: &Task, found: Option<Found<u64>>) -> Option<Row> {
        Some(Row { n: task.label, status: self.status(task, found), searched_from: self.min_p })
    }
}
