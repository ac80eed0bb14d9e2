//! Ruling primes out by row 0 alone, with no primitive root.
//!
//! The class {0, 0, j} is witnessed exactly when ζʲ is among the *values* (−1 − x)ᵏ for x in X₀.
//! Since x and 1/x give the same value, half of X₀ is enough. Another root only permutes the ζʲ, and
//! fixes 1 and −1. So a pattern says whether each of these two is a value, and how many of the other
//! n-th roots of unity are not.

use super::derived::Derivation;
use super::missing::{Allowance, MissingRoots};
use super::{element_of_order, has_cube_roots_of_unity};
use crate::arithmetic::modular::{Arithmetic, Block, ModularJob, Progression};
use crate::simd::vectors::{any_is_zero, holds, vectorized};
use crate::{Backend, Class, Shape};

pub struct RowZero {
    n: usize,
    /// Whether 1 must not be a value, and whether −1 must not.
    barred: [bool; 2],
    /// How many other roots of unity must not be values.
    others_missing: usize,
    // Memory that is kept from one prime to the next.
    values: Vec<u64>,
    derivation: Derivation,
    missing: MissingRoots,
}

impl RowZero {
    pub fn new(shape: Shape, forbidden: &[Class]) -> Self {
        let n = shape.n();
        let missing: Vec<_> =
            forbidden.iter().filter(|class| class.gaps()[0] == 0).map(|class| class.third_point()).collect();
        let barred = [missing.contains(&0), missing.iter().any(|j| 2 * j == n)];
        let others_missing = missing.len() - barred.iter().filter(|&&is_barred| is_barred).count();
        Self {
            n,
            barred,
            others_missing,
            values: Vec::new(),
            derivation: Derivation::default(),
            missing: MissingRoots::default(),
        }
    }

    /// `false` proves that no field with this k matches.
    pub fn admits(&self, k: u64) -> bool {
        let has_enough_values = k.div_ceil(2) as usize + self.others_missing + 2 >= self.n;
        has_enough_values && !(self.barred[0] && has_cube_roots_of_unity(k))
    }

    /// `false` proves that `p` does not match.
    pub fn may_match(&mut self, backend: Backend, p: u64) -> bool {
        let k = (p - 1) / self.n as u64;
        p == 2 || self.admits(k) && backend.on_residues(p, Screening { row: self, p, k })
    }
}

struct Screening<'a> {
    row: &'a mut RowZero,
    p: u64,
    k: u64,
}

impl ModularJob for Screening<'_> {
    type Output = bool;

    fn run<A: Arithmetic>(self, mod_p: A) -> bool {
        let Self { row, p, k } = self;
        // Each root of unity is a value about k/2n times. Where that is often, none will be missing
        // and a barred one will come early, so there is no call to compute or keep them all.
        const OFTEN: u64 = 32;
        let count = (k / 2 + 1).min(OFTEN * row.n as u64) as usize;
        let is_whole_row = count as u64 == k / 2 + 1;
        let can_derive = is_whole_row && k % 2 == 0 && count > 4 * Block::<A>::LEN;

        let (h, barred) = vectorized!(mod_p, {
            let word = |is_barred, x| if is_barred { mod_p.word(mod_p.constant(x)) } else { NO_WORD };
            (element_of_order(mod_p, p, k), [word(row.barred[0], 1), word(row.barred[1], p - 1)])
        });
        let computed = if can_derive { count / 2 + 1 } else { count }.next_multiple_of(Block::<A>::LEN);
        let len = if can_derive { count } else { computed };
        row.values.resize(len.max(row.values.len()), 0);
        let values = &mut row.values[..len];
        if !vectorized!(mod_p, compute_values(mod_p, [p, k], h, barred, &mut values[..computed])) {
            return false;
        }
        if can_derive {
            let (lower, upper) = values.split_at_mut(computed);
            vectorized!(mod_p, row.derivation.fill(mod_p, row.n as u64, h, lower, upper));
            if vectorized!(
                mod_p,
                barred[0] != NO_WORD && holds(upper, barred[0]) || barred[1] != NO_WORD && holds(upper, barred[1])
            ) {
                return false;
            }
        }
        let allowance = Allowance { n: row.n, barred, others: row.others_missing };
        !is_whole_row || !row.missing.are_too_many(mod_p, p, allowance, &row.values[..len])
    }
}

/// Equal to no reduced word.
const NO_WORD: u64 = u64::MAX;

/// Fills whole blocks of `values`, or returns `false` on meeting a barred one. Value a is that of
/// x = hᵃ when k is odd, and of x = −hᵃ when k is even.
///
/// ```text
/// for each block of a:
///     values[a] = (−1 − x)ᵏ
///     stop if one is barred, or if values[2a] = values[a] and 1 is barred
/// ```
///
/// Invariant: no value so far is barred.
#[inline(always)]
fn compute_values<A: Arithmetic>(
    mod_p: A,
    [p, k]: [u64; 2],
    h: A::Vector,
    barred: [u64; 2],
    values: &mut [u64],
) -> bool {
    let (is_even, len) = (k % 2 == 0, Block::<A>::LEN);
    // Value 2a over value a is another value, as `derived` explains. If they are equal, it is 1.
    let compare_pairs = is_even && barred[0] != NO_WORD && values.len() < k as usize;
    let minuend = mod_p.constant(if is_even { 1 } else { p - 1 });
    let mut members = Progression::new(mod_p, h);
    for first in (0..values.len()).step_by(len) {
        let block = members.next_block(mod_p).subtract_from(mod_p, minuend).pow(mod_p, k).reduce(mod_p);
        block.store(&mut values[first..]);
        if block.contains(barred[0]) || barred[1] != NO_WORD && block.contains(barred[1]) {
            return false;
        }
        if compare_pairs && first > 0 {
            let pairs = values[first / 2..][..len / 2].iter().zip(block.words().as_chunks::<2>().0);
            if any_is_zero(pairs.map(|(single, [double, _])| single ^ double)) {
                return false;
            }
        }
    }
    true
}
