//! Settling classes for certain: {0, i, j} is witnessed exactly when (−1 − x)ᵏ = ζʲ for some x in
//! Xᵢ, where ζ = gᵏ. A witness turns up after about n powers, and all k prove that there is none.

use crate::arithmetic::modular::{Arithmetic, Block, ModularJob, Progression};
use crate::control::{Cancelled, Progress};
use crate::simd::vectors::vectorized;
use crate::structure::ClassSet;
use crate::{Backend, Class, Cosets};

/// Adds those of `classes`, which come row by row, that are mandatory.
pub fn settle(
    cosets: &Cosets,
    backend: Backend,
    classes: &[Class],
    mandatory: &mut ClassSet,
    progress: Progress,
) -> Result<(), Cancelled> {
    if classes.is_empty() {
        Ok(())
    } else {
        backend.on_residues(cosets.p(), Scan { cosets, classes, mandatory, progress })
    }
}

struct Scan<'a> {
    cosets: &'a Cosets,
    classes: &'a [Class],
    mandatory: &'a mut ClassSet,
    progress: Progress<'a>,
}

impl ModularJob for Scan<'_> {
    type Output = Result<(), Cancelled>;

    fn run<A: Arithmetic>(self, mod_p: A) -> Self::Output {
        vectorized!(mod_p, {
            let Self { cosets, classes, mandatory, progress } = self;
            let mut settled = 0;
            let (k, root, minus_one) = (cosets.k(), mod_p.constant(cosets.root()), mod_p.constant(cosets.p() - 1));
            let (zeta, subgroup) = (mod_p.pow(root, k), Progression::new(mod_p, mod_p.pow(root, cosets.n() as u64)));
            // One pass over a coset serves all the classes of its row.
            for row in classes.chunk_by(|a, b| a.gaps()[0] == b.gaps()[0]) {
                let i = row[0].gaps()[0] as u64;
                let mut wanted = Vec::with_capacity(row.len());
                for &class in row {
                    wanted.push((class, mod_p.word(mod_p.pow(zeta, class.third_point() as u64))));
                }
                // In X₀, x and 1/x give the same power.
                let count = if i == 0 { k / 2 + 1 } else { k };
                let mut members = subgroup.scale(mod_p, mod_p.pow(root, i));
                for block in 0..count.div_ceil(Block::<A>::LEN as u64) {
                    if block % 256 == 0 {
                        progress.report(settled as f64 / classes.len() as f64)?;
                    }
                    let powers = members.next_block(mod_p).subtract_from(mod_p, minus_one).pow(mod_p, k).reduce(mod_p);
                    for place in (0..wanted.len()).rev() {
                        if powers.contains(wanted[place].1) {
                            mandatory.insert(wanted.swap_remove(place).0);
                        }
                    }
                    if wanted.is_empty() {
                        break;
                    }
                }
                settled += row.len();
            }
            Ok(())
        })
    }
}
