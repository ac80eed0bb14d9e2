//! From a task's hits to its rows.

use std::collections::BTreeMap;

use crate::{Found, Keep, Question, Task};

/// The rows of one task, which may come in several parts.
pub struct Listing {
    /// Whether the hits are from all the candidates, rather than from one shard's.
    is_whole: bool,
    has_listed: bool,
}

impl Listing {
    pub fn new(is_whole: bool) -> Self {
        Self { is_whole, has_listed: false }
    }

    /// Moves to `rows` what is certain, given that the task is finished up to `needed_end`, or has a gap at `first_gap`.
    pub fn advance<Q: Question>(
        &mut self,
        (question, task): (&Q, &Task),
        hits: &mut BTreeMap<u64, Q::Hit>,
        (first_gap, needed_end): (Option<u64>, u64),
        rows: &mut Vec<Q::Row>,
    ) {
        let is_concluded = self.is_whole && first_gap.is_none();
        let kept: BTreeMap<_, _> = match task.keep {
            Keep::Best if !self.is_whole => return,
            Keep::Every | Keep::Best => {
                let later = first_gap.map_or_else(BTreeMap::new, |gap| hits.split_off(&gap));
                std::mem::replace(hits, later)
            }
            _ if !is_concluded => return,
            Keep::First => hits.pop_first().into_iter().collect(),
            Keep::Last => hits.pop_last().into_iter().collect(),
        };
        for (place, hit) in kept.into_iter().take_while(|&(place, _)| place < needed_end) {
            let is_first = !std::mem::replace(&mut self.has_listed, true) && self.is_whole;
            rows.extend(question.row(task, Some(Found { order: task.candidates.at(place), hit, is_first })));
        }
        if is_concluded && !self.has_listed {
            rows.extend(question.row(task, None));
        }
    }
}
