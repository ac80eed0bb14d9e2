//! The cosets Xᵢ = gⁱX₀ of the n-th powers, in a field of nk + 1 elements with the primitive root g.

use std::array::from_fn;

use crate::Field;
use crate::failure::{Failure, Watch, wrong};

/// A field, an index and a primitive root, all checked.
#[derive(Clone, Debug)]
pub struct Cosets {
    pub(crate) field: Field,
    pub(crate) n: usize,
    pub(crate) k: u64,
    pub(crate) root: u64,
}

impl Cosets {
    /// The cosets of index `n`, numbered by `root` or else by the least primitive root.
    pub fn new(field: &Field, n: usize, root: Option<u64>) -> Result<Self, Failure> {
        let units = field.order() - 1;
        if !(1..=usize::from(u16::MAX)).contains(&n) {
            return wrong(format!("the index {n} is not between 1 and {}", u16::MAX));
        }
        if !units.is_multiple_of(n as u64) {
            return wrong(format!("{n} does not divide {units}"));
        }
        // No element of a proper subfield is primitive.
        let first = if field.characteristic() > units { 1 } else { field.characteristic() };
        let candidates = root.map_or(first..=units, |root| root..=root);
        match field.first_primitive(candidates.clone()) {
            Some(root) => Ok(Self { field: field.clone(), n, k: units / n as u64, root }),
            None => wrong(format!("{} is not a primitive root", candidates.start())),
        }
    }

    /// The primitive root g.
    pub fn root(&self) -> u64 {
        self.root
    }

    /// The number of the coset that holds −1. It is 0 or n/2, since (−1)² = 1.
    pub fn coset_of_minus_one(&self) -> usize {
        if self.field.pow(self.field.minus_one(), self.k) == 1 { 0 } else { self.n / 2 }
    }

    /// The index table: the coset of every element, in two bytes each. Entry 0 means nothing.
    pub fn index_table(&self) -> Vec<u16> {
        self.watched_index_table(&|_| Ok(())).expect("nothing stops it")
    }

    pub(crate) fn watched_index_table(&self, watch: Watch) -> Result<Vec<u16>, Failure> {
        let (mut table, mut power) = (vec![0; self.field.order() as usize], 1);
        for _ in 0..self.k {
            for coset in 0..self.n as u16 {
                table[power as usize] = coset;
                power = self.field.mul(power, self.root);
            }
            watch(0.0)?;
        }
        Ok(table)
    }

    /// From the index table: `counts[i][j]` is the number of x in Xᵢ with x + 1 in Xⱼ.
    pub fn counts(&self) -> Vec<Vec<u64>> {
        let (table, mut counts) = (self.index_table(), vec![vec![0; self.n]; self.n]);
        for x in (1..self.field.order()).filter(|&x| x != self.field.minus_one()) {
            counts[usize::from(table[x as usize])][usize::from(table[self.field.plus_one(x) as usize])] += 1;
        }
        counts
    }

    /// 1 + x for x = gⁱ, gⁱ⁺ⁿ, gⁱ⁺²ⁿ, …, which goes round Xᵢ in k steps, and on.
    pub(crate) fn sums(&self, i: usize) -> impl Iterator<Item = u64> {
        let (step, first) = (self.field.pow(self.root, self.n as u64), self.field.pow(self.root, i as u64));
        std::iter::successors(Some(first), move |&x| Some(self.field.mul(x, step))).map(|x| self.field.plus_one(x))
    }

    /// The k-th powers of those sums. One is g^(jk) if the sum is in Xⱼ, and 0 if x = −1.
    pub(crate) fn scan(&self, i: usize) -> impl Iterator<Item = u64> {
        let mut sums = self.sums(i);
        let next_batch = move || self.field.pow_each::<8>(from_fn(|_| sums.next().unwrap_or(0)), self.k);
        std::iter::repeat_with(next_batch).flatten()
    }
}
