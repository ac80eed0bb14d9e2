//! Putting the journals of shards together.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;

use super::coverage::Coverage;
use super::journal::{Contents, Header};
use super::schedule::Schedule;
use super::shard::Split;
use super::{Row, Search, Shard};
use crate::{Error, Result};

/// The search that the journals in `folders` are parts of, and the rows that a single run would give.
pub fn merge(folders: &[PathBuf], warn: &dyn Fn(String)) -> Result<(Search, Vec<Row>)> {
    let mut journals = Vec::new();
    for folder in folders {
        match Contents::read(folder, warn)?.and_then(|contents| Some((contents.header.clone()?, contents))) {
            Some((header, contents)) => journals.push((folder, header, contents)),
            None => warn(format!("{} holds no journal that can be identified", folder.display())),
        }
    }
    let Some((first_folder, Header { search, shard, .. }, _)) = journals.first() else {
        return Err(Error::Input(
            "there is no journal to merge; give the folders that were passed to --journal".into(),
        ));
    };
    let (search, count) = (search.clone(), shard.count());
    if let Some((folder, other, _)) = journals.iter().find(|(_, h, _)| h.search != search || h.shard.count() != count) {
        return Err(Error::Input(format!(
            "{} is from {}, but {} is from {}; merge the shards of one search only",
            first_folder.display(),
            journals[0].1.describe(),
            folder.display(),
            other.describe()
        )));
    }

    let tasks = search.tasks()?;
    let split = Split::new(&tasks, count);
    let mut by_task_and_shard: HashMap<_, Coverage> = HashMap::new();
    for (folder, header, contents) in journals {
        for record in contents.records_of(&header, folder)? {
            let number = record.task_among(&tasks, folder)?;
            let coverage = by_task_and_shard.entry((number, header.shard.offset())).or_default();
            record.add_to(coverage, &tasks[number], folder)?;
        }
    }

    let (mut unfinished, mut merged) = (BTreeSet::new(), Vec::new());
    let whole = Split::new(&tasks, 1);
    for (number, task) in tasks.into_iter().enumerate() {
        let part = |offset| (offset, by_task_and_shard.remove(&(number, offset)).unwrap_or_default());
        let parts: Vec<_> = split.shards_of(number).map(part).collect();
        let mut coverage = Coverage::default();
        coverage.add(0..u64::MAX, parts.iter().flat_map(|(_, part)| part.hits.clone()));
        // A hit is the least only if every shard has searched its share below it.
        let needed = 0..task.needed_end(&coverage);
        let has_gap = |(offset, part): &&(u64, Coverage)| {
            task.pending(split.share(&task, *offset), part, needed.clone()).is_some()
        };
        unfinished.extend(parts.iter().filter(has_gap).map(|(offset, _)| offset + 1));
        let share = whole.share(&task, 0);
        merged.push((task, share, coverage));
    }
    if !unfinished.is_empty() {
        let shards = unfinished.into_iter().map(|number| Ok(Shard::new(number, count)?.to_string()));
        return Err(Error::Input(format!(
            "the journals leave gaps in `{search}`; run these shards again and merge all: {}",
            shards.collect::<Result<Vec<_>>>()?.join(", ")
        )));
    }
    let rows = Schedule::new(merged.into_iter(), search.all).take_rows();
    Ok((search, rows))
}
