//! Showing that more n-th roots of unity are missing from some values than a pattern allows.
//!
//! Both methods compare fingerprints. A collision can hide a missing root, but can never make one up.

use bytemuck::{cast_ref, cast_slice_mut};

use super::element_of_order;
use crate::arithmetic::modular::{Arithmetic, Block, Progression};
use crate::simd::scatter;
use crate::simd::vectors::vectorized;

/// The roots that may be missing.
#[derive(Clone, Copy)]
pub struct Allowance {
    pub n: usize,
    /// These two words, and any `others` more.
    pub barred: [u64; 2],
    pub others: usize,
}

/// Memory that is kept from one prime to the next.
#[derive(Default)]
pub struct MissingRoots {
    fingerprints: Vec<[u64; CHUNK / 4]>,
    seen: Vec<u8>,
}

/// This many fingerprints are compared between branches.
const CHUNK: usize = 256;

/// Putting a value in the table takes as long as comparing this many fingerprints.
const COMPARISONS_PER_HASH: f64 = 60.0;

impl MissingRoots {
    /// `values` are reduced words. `false` proves nothing.
    #[inline(always)]
    pub fn are_too_many<A: Arithmetic>(&mut self, mod_p: A, p: u64, allowance: Allowance, values: &[u64]) -> bool {
        let roots = Progression::new(mod_p, element_of_order(mod_p, p, allowance.n as u64));
        // A root is missing, and seen to be, about once in this many tries. Each other one is met after n comparisons.
        let (len, n) = (values.len() as f64, allowance.n as f64);
        let (tries, affordable) =
            ((len / n + len / 65_536.0).exp() * (allowance.others + 1) as f64, COMPARISONS_PER_HASH * len / n);
        tries < affordable && vectorized!(mod_p, self.by_comparing(mod_p, roots, allowance, values, 3.0 * affordable))
            || vectorized!(mod_p, self.by_hashing(mod_p, roots, allowance, values))
    }

    /// Where many are missing, looks through the values for a few roots, sixteen bits to a value.
    #[inline(always)]
    fn by_comparing<A: Arithmetic>(
        &mut self,
        mod_p: A,
        roots: Progression<A>,
        allowance: Allowance,
        values: &[u64],
        tries: f64,
    ) -> bool {
        let fingerprint = |word: u64| (word ^ word >> 32) as u16;
        self.fingerprints.resize(values.len().div_ceil(CHUNK), [0; CHUNK / 4]);
        // Their order does not matter, and four to a word from four vectors needs no shuffles.
        let (whole, rest) = values.as_chunks::<CHUNK>();
        for (prints, values) in self.fingerprints.iter_mut().zip(whole) {
            for (i, word) in prints.iter_mut().enumerate() {
                *word = (0..4)
                    .fold(0, |word, part| word | u64::from(fingerprint(values[i + part * CHUNK / 4])) << (16 * part));
            }
        }
        // What an earlier prime has left in the last chunk is only another collision.
        let last: &mut [u16] = cast_slice_mut(&mut self.fingerprints[whole.len()..]);
        last.iter_mut().zip(rest).for_each(|(print, &value)| *print = fingerprint(value));
        allowance.is_exceeded(
            mod_p,
            roots,
            tries as usize,
            #[inline(always)]
            |root| {
                let wanted = fingerprint(root);
                for chunk in &self.fingerprints {
                    // With no early exit, this compiles to vector comparisons.
                    if cast_ref::<_, [u16; CHUNK]>(chunk)
                        .iter()
                        .fold(0, |found, &print| found | u16::from(print == wanted).wrapping_neg())
                        != 0
                    {
                        return false;
                    }
                }
                true
            },
        )
    }

    /// Puts every value in a table, and looks every root up. One is seldom hidden under each of three hashes.
    #[inline(always)]
    fn by_hashing<A: Arithmetic>(
        &mut self,
        mod_p: A,
        roots: Progression<A>,
        allowance: Allowance,
        values: &[u64],
    ) -> bool {
        self.seen.resize((4 * allowance.n).next_power_of_two(), 0);
        let shift = 64 - self.seen.len().ilog2();
        for multiplier in [0x9e37_79b9_7f4a_7c15_u64, 0xbf58_476d_1ce4_e5b9, 0x94d0_49bb_1331_11eb] {
            let hash = |word: u64| (word.wrapping_mul(multiplier) >> shift) as usize;
            self.seen.fill(0);
            scatter::set_bytes(&mut self.seen, values, hash);
            if allowance.is_exceeded(
                mod_p,
                roots,
                allowance.n,
                #[inline(always)]
                |root| self.seen[hash(root)] == 0,
            ) {
                return true;
            }
        }
        false
    }
}

impl Allowance {
    /// Looks at the first `count` roots, or all n.
    #[inline(always)]
    fn is_exceeded<A: Arithmetic>(
        self,
        mod_p: A,
        mut roots: Progression<A>,
        count: usize,
        is_missing: impl Fn(u64) -> bool,
    ) -> bool {
        let (count, mut missing) = (count.min(self.n), 0);
        for first in (0..count).step_by(Block::<A>::LEN) {
            for &root in roots.next_block(mod_p).reduce(mod_p).words().iter().take(count - first) {
                if is_missing(root) && !self.barred.contains(&root) {
                    missing += 1;
                    if missing > self.others {
                        return true;
                    }
                }
            }
        }
        false
    }
}
