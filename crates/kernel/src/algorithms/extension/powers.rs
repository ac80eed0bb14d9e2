//! Finding the coset of an element: with ζ = gᵏ, x lies in Xᵢ exactly when xᵏ = ζⁱ.

use std::collections::HashMap;

use crate::FieldCosets;
use crate::arithmetic::extension::{Packed, Ring};
use crate::control::{Cancelled, Progress};

/// In the slowest field, this many powers take a few milliseconds.
pub const POWERS_BETWEEN_REPORTS: usize = 64;

/// A non-zero element with its coset.
#[derive(Clone, Copy)]
pub struct Term {
    pub value: Packed,
    pub coset: usize,
}

pub struct Powers {
    pub cosets: FieldCosets,
    pub ring: Ring,
    pub root: Packed,
    coset_of_power: HashMap<Packed, usize>,
}

impl Powers {
    pub fn new(cosets: &FieldCosets) -> Self {
        let ring = cosets.field().ring();
        let root = ring.pack(cosets.root());
        let coset_of_power = ring.progression(Packed::ONE, ring.pow(root, cosets.k())).zip(0..cosets.n()).collect();
        Self { cosets: *cosets, ring, root, coset_of_power }
    }

    /// `None` for 0.
    pub fn term(&self, value: Packed) -> Option<Term> {
        self.coset_of_power.get(&self.ring.pow(value, self.cosets.k())).map(|&coset| Term { value, coset })
    }

    /// 1, x and −1 − x, for every x in Xᵢ but −1. In X₀ it takes only one of x and 1/x, which give the same class.
    pub fn scan(&self, i: usize, progress: Progress) -> impl Iterator<Item = Result<[Term; 3], Cancelled>> {
        let (ring, k) = (&self.ring, self.cosets.k());
        let (count, minus_one) = (if i == 0 { k / 2 + 1 } else { k }, ring.negative(Packed::ONE));
        // Nothing is computed for a scan that is never read.
        let members = [()].into_iter().flat_map(move |()| {
            ring.progression(ring.pow(self.root, i as u64), ring.pow(self.root, self.cosets.n() as u64))
        });
        (0..count).zip(members).filter_map(move |(step, x)| {
            let third = self.term(ring.sub(minus_one, x))?;
            let go_on = if step % POWERS_BETWEEN_REPORTS as u64 == 0 {
                progress.report(step as f64 / count as f64)
            } else {
                Ok(())
            };
            Some(go_on.map(|()| [Term { value: Packed::ONE, coset: 0 }, Term { value: x, coset: i }, third]))
        })
    }
}
