//! The cosets Xᵢ = gⁱX₀ of the n-th powers, in a field of nk + 1 elements with the primitive root g.

use std::array::from_fn;

use crate::Field;
use crate::failure::{Failure, wrong};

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
        let candidates = root.map_or(1..=units, |root| root..=root);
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
        let (mut table, mut power) = (vec![0; self.field.order() as usize], 1);
        for coset in (0..self.k).flat_map(|_| 0..self.n as u16) {
            table[power as usize] = coset;
            power = self.field.mul(power, self.root);
        }
        table
    }

    /// From the index table: `counts[i][j]` is the number of x in Xᵢ with x + 1 in Xⱼ.
    pub fn counts(&self) -> Vec<Vec<u64>> {
        let (table, mut counts) = (self.index_table(), vec![vec![0; self.n]; self.n]);
        for x in (1..self.field.order()).filter(|&x| x != self.field.minus_one()) {
            counts[usize::from(table[x as usize])][usize::from(table[self.field.plus_one(x) as usize])] += 1;
        }
        counts
    }

    /// (1 + x)ᵏ for x = gⁱ, gⁱ⁺ⁿ, gⁱ⁺²ⁿ, …, which goes round Xᵢ in k steps. The value is g^(jk) if
    /// 1 + x is in Xⱼ, and 0 if x = −1.
    pub(crate) fn scan(&self, i: usize) -> impl Iterator<Item = u64> {
        let (step, mut x) = (self.field.pow(self.root, self.n as u64), self.field.pow(self.root, i as u64));
        let mut next = move || {
            let sum = self.field.plus_one(x);
            x = self.field.mul(x, step);
            sum
        };
        std::iter::repeat_with(move || self.field.pow_each::<8>(from_fn(|_| next()), self.k)).flatten()
    }
}
