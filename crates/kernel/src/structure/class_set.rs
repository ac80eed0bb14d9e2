//! Sets of classes.

use std::ops::Range;

use bitvec::prelude::*;

use crate::control::{Cancelled, Progress};
use crate::{Class, Shape};

/// A set of classes of one shape, as a bit for each key. The last bit is no key's.
#[derive(Clone)]
pub(crate) struct ClassSet {
    shape: Shape,
    bits: BitVec<u64, Lsb0>,
}

impl ClassSet {
    pub fn new(shape: Shape) -> Self {
        let words = shape.key_count() / 64 + 1;
        Self { shape, bits: BitVec::from_vec(vec![0; words]) }
    }

    /// Every class but `missing`.
    pub fn all_but(shape: Shape, missing: &[Class], progress: Progress) -> Result<Self, Cancelled> {
        let mut set = Self::new(shape);
        for row in shape.rows() {
            let (gaps, first_key) = (shape.second_gaps(row), row * shape.n());
            set.fill(first_key + gaps.start..first_key + gaps.end);
            if row % 64 == 63 {
                progress.report(row as f64 / shape.rows().len() as f64)?;
            }
        }
        missing.iter().for_each(|class| set.bits.set(class.key(), false));
        Ok(set)
    }

    /// No later key may be in the set yet. bitvec's own `fill` takes longer to start than a small row takes to solve.
    fn fill(&mut self, keys: Range<usize>) {
        let (words, first, last) = (self.bits.as_raw_mut_slice(), keys.start / 64, (keys.end - 1) / 64);
        let (before, after) = (words[first] | u64::MAX << (keys.start % 64), u64::MAX >> (63 - (keys.end - 1) % 64));
        words[first..=last].fill(u64::MAX);
        words[first] = before;
        words[last] &= after;
    }

    pub fn union(mut self, other: &Self, progress: Progress) -> Result<Self, Cancelled> {
        const WORDS_AT_A_GO: usize = 1 << 18;
        for (ours, theirs) in
            self.bits.as_raw_mut_slice().chunks_mut(WORDS_AT_A_GO).zip(other.words().chunks(WORDS_AT_A_GO))
        {
            ours.iter_mut().zip(theirs).filter(|(_, theirs)| **theirs != 0).for_each(|(ours, theirs)| *ours |= theirs);
            progress.report(0.0)?;
        }
        Ok(self)
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    pub fn bytes(shape: Shape) -> usize {
        shape.key_count() / 8
    }

    #[inline]
    pub fn insert(&mut self, class: Class) {
        self.bits.as_raw_mut_slice()[class.key() / 64] |= 1 << (class.key() % 64);
    }

    /// Lets `write` set bits by their keys. A key out of range would be a bug, and must not pass for a
    /// witness, so `write` sends it to the last bit.
    #[inline(always)]
    pub fn write_keys(&mut self, write: impl FnOnce(&mut [u64])) {
        write(self.bits.as_raw_mut_slice());
        assert!(!self.bits[self.bits.len() - 1], "a key was out of range");
    }

    pub fn words(&self) -> &[u64] {
        self.bits.as_raw_slice()
    }

    pub fn contains(&self, class: Class) -> bool {
        self.bits[class.key()]
    }

    pub fn len(&self) -> usize {
        self.bits.as_raw_slice().iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The classes of some rows that are not in the set, in order.
    pub fn missing(&self, rows: Range<usize>) -> impl Iterator<Item = Class> + '_ {
        rows.flat_map(|row| self.missing_in_row(row))
    }

    fn missing_in_row(&self, row: usize) -> impl Iterator<Item = Class> + '_ {
        let (gaps, first_key) = (self.shape.second_gaps(row), row * self.shape.n());
        // bitvec's own `iter_zeros` starts its search afresh for each bit, and is several times slower.
        let (mut start, end) = (first_key + gaps.start, first_key + gaps.end);
        std::iter::from_fn(move || {
            while start < end {
                let zeros = !self.bits.as_raw_slice()[start / 64] >> (start % 64);
                if zeros == 0 {
                    start = (start | 63) + 1;
                } else {
                    let key = start + zeros.trailing_zeros() as usize;
                    start = key + 1;
                    return (key < end).then(|| self.shape.class(row, key - first_key));
                }
            }
            None
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::scatter::set_few_bits;

    #[test]
    #[should_panic = "out of range"]
    fn a_key_out_of_range_is_not_taken_for_another() {
        ClassSet::new(Shape::new(48, true).unwrap()).write_keys(|words| set_few_bits(words, [5, 4000], 2));
    }
}
