//! Settling classes for certain: {0, i, j} is witnessed exactly when (−1 − x)ᵏ = ζʲ for some x in
//! Xᵢ, where ζ = gᵏ. A witness turns up after about n powers, and all k prove that there is none.

use crate::backend::FieldJob;
use crate::backend::vectors::vectorized;
use crate::cycles::ClassSet;
use crate::field::{Block, Field, Progression};
use crate::{Backend, Class, Cosets};

/// Adds those of `classes`, which come row by row, that are mandatory.
pub fn settle(cosets: &Cosets, backend: Backend, classes: &[Class], mandatory: &mut ClassSet) {
    backend.on_field(cosets.p(), Scan { cosets, classes, mandatory });
}

struct Scan<'a> {
    cosets: &'a Cosets,
    classes: &'a [Class],
    mandatory: &'a mut ClassSet,
}

impl FieldJob for Scan<'_> {
    type Output = ();

    fn run<F: Field>(self, field: F) {
        vectorized!(field, {
            let Self { cosets, classes, mandatory } = self;
            let (k, root, minus_one) = (cosets.k(), field.constant(cosets.root()), field.constant(cosets.p() - 1));
            let (zeta, subgroup) = (field.pow(root, k), Progression::new(field, field.pow(root, cosets.n() as u64)));
            // One pass over a coset serves all the classes of its row.
            for row in classes.chunk_by(|a, b| a.gaps()[0] == b.gaps()[0]) {
                let i = row[0].gaps()[0] as u64;
                let mut wanted = Vec::with_capacity(row.len());
                for &class in row {
                    wanted.push((class, field.word(field.pow(zeta, class.third_point() as u64))));
                }
                // In X₀, x and 1/x give the same power.
                let count = if i == 0 { k / 2 + 1 } else { k };
                let mut members = subgroup.scale(field, field.pow(root, i));
                for _ in 0..count.div_ceil(Block::<F>::LEN as u64) {
                    let powers = members.next_block(field).subtract_from(field, minus_one).pow(field, k).reduce(field);
                    for place in (0..wanted.len()).rev() {
                        if powers.contains(wanted[place].1) {
                            mandatory.insert(wanted.swap_remove(place).0);
                        }
                    }
                    if wanted.is_empty() {
                        break;
                    }
                }
            }
        });
    }
}
