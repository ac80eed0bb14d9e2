//! The forbidden classes.
//!
//! Say that {u, v, w} is *witnessed* if x + y + z = 0 for some x in X_u, y in X_v and z in X_w. With
//! −1 in X_s, the cycle (a, b, c) is mandatory exactly when {a, b, c + s} is witnessed. The order of
//! the three does not matter, and multiplying by g adds 1 to each. So they are three points on a
//! circle of length n, which may be turned until the shortest arc between them runs from 0 to d.
//! That gives {0, d, j} with d ≤ n/3 and 2d ≤ j ≤ n − d, which is a class in *row* d.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use crate::sums::SmallNumbers;
use crate::{Cosets, Failure, Watch};

/// The index table then takes 128 MiB.
const LAST_ORDER_FOR_LOOKING_UP: u64 = 1 << 26;

/// The points {0, d, j} as `[d, j]`, turned and ordered to make that least.
pub type Class = [usize; 2];

pub fn class_of_points(n: usize, [u, v, w]: [usize; 3]) -> Class {
    let orderings = [[u, v, w], [u, w, v], [v, u, w], [v, w, u], [w, u, v], [w, v, u]];
    orderings.into_iter().map(|[a, b, c]| [b, c].map(|point| (point % n + n - a % n) % n)).fold([n; 2], Ord::min)
}

/// Finds the forbidden classes a row at a time. For a prime, its memory grows with n alone.
pub struct Classes<'a> {
    cosets: &'a Cosets,
    /// From g^(jk) to j.
    coset_of_power: HashMap<u64, usize>,
    small_numbers: SmallNumbers,
    /// Small integers span only Z/p, so in a larger field of moderate size this takes the place of powers.
    index_table: OnceCell<Vec<u16>>,
}

impl<'a> Classes<'a> {
    /// Finds the cosets of the small numbers.
    pub fn new(cosets: &'a Cosets) -> Self {
        let zeta = cosets.field.pow(cosets.root, cosets.k);
        let powers = std::iter::successors(Some(1), |&power| Some(cosets.field.mul(power, zeta)));
        let coset_of_power: HashMap<_, _> = powers.zip(0..cosets.n).collect();
        let small_numbers = SmallNumbers::new(cosets, |x| coset_of_power[&cosets.field.pow(x, cosets.k)]);
        Self { cosets, coset_of_power, small_numbers, index_table: OnceCell::new() }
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
        for (step, coset_of_sum) in (0..self.cosets.k).zip(self.cosets_of_sums(d, watch)?) {
            if step % 256 == 0 {
                watch(1.0 - (1.0 - d as f64 / (n / 3 + 1) as f64).powf(1.2))?;
            }
            if let Some(coset_of_sum) = coset_of_sum {
                unwitnessed.remove(&((coset_of_sum + s) % n));
            }
            if unwitnessed.is_empty() {
                break;
            }
        }
        Ok(unwitnessed.into_iter().map(|j| [d, j]).filter(|&[d, j]| class_of_points(n, [0, d, j]) == [d, j]).collect())
    }

    /// The coset of 1 + x for each x in X_d, unless that is 0.
    fn cosets_of_sums(&self, d: usize, watch: Watch) -> Result<Box<dyn Iterator<Item = Option<usize>> + '_>, Failure> {
        let field = &self.cosets.field;
        // Row 0 refutes most false claims, so it does not wait for the table.
        if d == 0 || !(field.characteristic() + 1..=LAST_ORDER_FOR_LOOKING_UP).contains(&field.order()) {
            return Ok(Box::new(self.cosets.scan(d).map(|power| self.coset_of_power.get(&power).copied())));
        }
        let missing = self.index_table.get().is_none().then(|| self.cosets.watched_index_table(watch)).transpose()?;
        let table = self.index_table.get_or_init(|| missing.unwrap_or_default());
        Ok(Box::new(self.cosets.sums(d).map(|sum| (sum != 0).then(|| table[sum as usize].into()))))
    }
}
