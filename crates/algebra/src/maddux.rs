//! Maddux's numbering of the integral relation algebras with up to three diversity atoms.
//!
//! Give each cycle of a family a bit. Keep the masks whose tables are associative and that are the
//! least in their isomorphism class. Their order is the numbering.

use std::fmt;

use crate::structure::{AtomStructure, Triple};

/// An algebra's name in Maddux's lists, displayed as `59_65`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MadduxName {
    /// Its place in the family, from 1.
    pub number: usize,
    /// The number of algebras with the same atoms and converses.
    pub family: usize,
    /// Maddux's letter for each atom, with `R` for the converse of `r`.
    pub letters: Vec<char>,
}

impl fmt::Display for MadduxName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}_{}", self.number, self.family)
    }
}

struct Family {
    letters: &'static str,
    converse: &'static [usize],
    /// From the least significant bit.
    cycles: &'static str,
}

const FAMILIES: [Family; 5] = [
    Family { letters: "a", converse: &[0], cycles: "aaa" },
    Family { letters: "rR", converse: &[1, 0], cycles: "rrr rrR" },
    Family { letters: "ab", converse: &[0, 1], cycles: "aaa bbb abb baa" },
    Family { letters: "arR", converse: &[0, 2, 1], cycles: "aaa rrr rrR arr rar raa rra" },
    Family { letters: "abc", converse: &[0, 1, 2], cycles: "aaa bbb ccc abb baa acc caa bcc cbb abc" },
];

const PERMUTATIONS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

impl Family {
    fn cycles(&self) -> impl Iterator<Item = Triple> {
        let atom = |letter: u8| self.letters.bytes().take_while(|&other| other != letter).count();
        self.cycles.split(' ').map(move |cycle| [0, 1, 2].map(|place| atom(cycle.as_bytes()[place])))
    }

    fn table(&self, mask: u32) -> AtomStructure {
        let mut table = AtomStructure::new(self.converse.to_vec());
        for (_, cycle) in self.cycles().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1) {
            table.spellings(cycle).into_iter().for_each(|spelling| table.add(spelling));
        }
        table
    }

    /// The least mask of `table` over all ways to give its atoms this family's letters, and the
    /// atom that each letter then stands for.
    fn least_mask(&self, table: &AtomStructure) -> Option<(u32, [usize; 3])> {
        let len = self.converse.len();
        let keeps_converses = |atoms: &[usize; 3]| {
            table.len() == len && (0..len).all(|x| table.converse.get(atoms[x]) == Some(&atoms[self.converse[x]]))
        };
        let mask = |atoms: [usize; 3]| {
            self.cycles().enumerate().map(|(bit, cycle)| u32::from(table.has(cycle.map(|x| atoms[x]))) << bit).sum()
        };
        PERMUTATIONS.into_iter().filter(keeps_converses).map(|atoms| (mask(atoms), atoms)).min()
    }

    fn masks(&self) -> Vec<u32> {
        let is_listed = |&mask: &u32| {
            let table = self.table(mask);
            self.least_mask(&table).is_some_and(|(least, _)| least == mask) && table.first_unassociative().is_none()
        };
        (0..1 << self.cycles().count()).filter(is_listed).collect()
    }
}

/// The letters and the structure of the algebra `number` among the `family` that have the same atoms.
pub(crate) fn structure(number: usize, family: usize) -> Option<(&'static str, AtomStructure)> {
    let (family, masks) =
        FAMILIES.iter().map(|family| (family, family.masks())).find(|(_, masks)| masks.len() == family)?;
    Some((family.letters, family.table(*masks.get(number.checked_sub(1)?)?)))
}

pub(crate) fn name(table: &AtomStructure) -> Option<MadduxName> {
    let (family, (mask, atoms)) = FAMILIES.iter().find_map(|family| Some((family, family.least_mask(table)?)))?;
    let masks = family.masks();
    let mut letters = vec![' '; table.len()];
    family.letters.chars().zip(atoms).for_each(|(letter, atom)| letters[atom] = letter);
    Some(MadduxName { number: masks.binary_search(&mask).ok()? + 1, family: masks.len(), letters })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_families_have_their_known_sizes() {
        assert_eq!(FAMILIES.map(|family| family.masks().len()), [2, 3, 7, 37, 65]);
    }

    #[test]
    fn cycles_are_spelt_as_in_the_lists() {
        for family in FAMILIES {
            let table = family.table(0);
            for cycle in family.cycles() {
                assert!(table.spellings(cycle).into_iter().all(|spelling| table.usual_spelling(spelling) == cycle));
            }
        }
    }
}
