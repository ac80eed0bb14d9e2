//! The forbidden classes.
//!
//! Say that {u, v, w} is *witnessed* if x + y + z = 0 for some x in X_u, y in X_v and z in X_w. With
//! −1 in X_s, the cycle (a, b, c) is mandatory exactly when {a, b, c + s} is witnessed. The order of
//! the three does not matter, and multiplying by g adds 1 to each. So they are three points on a
//! circle of length n, which may be turned until the shortest arc between them runs from 0 to d.
//! That gives {0, d, j} with d ≤ n/3 and 2d ≤ j ≤ n − d, which is a class in *row* d.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use crate::sums::SmallNumbers;
use crate::{Cosets, Failure, Watch};

/// The points {0, d, j} as `[d, j]`, turned and ordered to make that least.
pub type Class = [usize; 2];

pub fn class_of_points(n: usize, [u, v, w]: [usize; 3]) -> Class {
    let orderings = [[u, v, w], [u, w, v], [v, u, w], [v, w, u], [w, u, v], [w, v, u]];
    orderings.into_iter().map(|[a, b, c]| [b, c].map(|point| (point % n + n - a % n) % n)).fold([n; 2], Ord::min)
}

/// Finds the forbidden classes a row at a time, in memory that grows with n alone.
pub struct Classes<'a> {
    cosets: &'a Cosets,
    /// From g^(jk) to j.
    coset_of_power: HashMap<u64, usize>,
    small_numbers: SmallNumbers,
}

impl<'a> Classes<'a> {
    /// Finds the cosets of the small numbers.
    pub fn new(cosets: &'a Cosets) -> Self {
        let zeta = cosets.field.pow(cosets.root, cosets.k);
        let powers = std::iter::successors(Some(1), |&power| Some(cosets.field.mul(power, zeta)));
        let coset_of_power: HashMap<_, _> = powers.zip(0..cosets.n).collect();
        let small_numbers = SmallNumbers::new(cosets, |x| coset_of_power[&cosets.field.pow(x, cosets.k)]);
        Self { cosets, coset_of_power, small_numbers }
    }

    /// Every row.
    pub fn rows(&self) -> RangeInclusive<usize> {
        0..=self.cosets.n / 3
    }

    /// The forbidden classes of row `d`. Every other class in it has been seen to hold a sum.
    pub fn forbidden_in_row(&self, d: usize, watch: Watch) -> Result<Vec<Class>, Failure> {
        let (n, s) = (self.cosets.n, self.cosets.coset_of_minus_one());
        let mut unwitnessed: BTreeSet<_> = self.small_numbers.unwitnessed(d, 2 * d..n - d.max(1) + 1).collect();
        // Dividing any sum by its term in X₀ gives 1 + x + (−1 − x) = 0, with x in X_d.
        for (step, power) in (0..self.cosets.k).zip(self.cosets.scan(d)) {
            if step % 4096 == 0 {
                watch(1.0 - (1.0 - d as f64 / (n / 3 + 1) as f64).powf(1.2))?;
            }
            if let Some(coset_of_sum) = self.coset_of_power.get(&power) {
                unwitnessed.remove(&((coset_of_sum + s) % n));
            }
            if unwitnessed.is_empty() {
                break;
            }
        }
        Ok(unwitnessed.into_iter().map(|j| [d, j]).filter(|&[d, j]| class_of_points(n, [0, d, j]) == [d, j]).collect())
    }
}
