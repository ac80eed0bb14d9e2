//! Sets of classes.

use bitvec::prelude::*;

use crate::{Class, Shape};

/// A set of classes of one shape, as a bit for each key.
#[derive(Clone)]
pub(crate) struct ClassSet {
    shape: Shape,
    bits: BitVec<u64, Lsb0>,
}

impl ClassSet {
    pub fn new(shape: Shape) -> Self {
        let words = shape.key_count().div_ceil(64);
        Self { shape, bits: BitVec::from_vec(vec![0; words]) }
    }

    pub fn bytes(shape: Shape) -> usize {
        shape.key_count() / 8
    }

    #[inline]
    pub fn insert(&mut self, class: Class) {
        self.bits.as_raw_mut_slice()[class.key() / 64] |= 1 << (class.key() % 64);
    }

    #[inline(always)]
    pub fn words_mut(&mut self) -> &mut [u64] {
        self.bits.as_raw_mut_slice()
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

    /// The classes of one row that are not in the set.
    pub fn missing_in_row(&self, row: usize) -> impl Iterator<Item = Class> + '_ {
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
