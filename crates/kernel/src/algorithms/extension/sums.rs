//! The sums (θ + v) + s − (θ + u) = 0, for u, v and s in a box.

use super::powers::{POWERS_BETWEEN_REPORTS, Powers, Term};
use crate::algorithms::witness::{CHUNK, class_keys};
use crate::arithmetic::extension::Packed;
use crate::control::{Cancelled, Progress};
use crate::simd::scatter::set_few_bits;
use crate::structure::ClassSet;
use crate::{FieldCosets, Shape};

/// The box is the elements numbered below its length, which is a digit times a power of p.
pub struct Sums {
    shape: Shape,
    p: usize,
    /// At s, that element. The first stands for nothing.
    pub differences: Vec<Term>,
    /// At v, θ + v.
    pub moved: Vec<Term>,
}

impl Sums {
    /// Enough for about fourteen sums to a class, but short of the top digit.
    pub fn len_for(cosets: &FieldCosets) -> usize {
        let (p, wanted) =
            (cosets.field().p(), (9 * cosets.n() as u64 / 4 + 4).min(cosets.field().q() / cosets.field().p()));
        wanted.next_multiple_of(p.pow(wanted.ilog(p))) as usize
    }

    pub fn new(powers: &Powers, progress: Progress) -> Result<Self, Cancelled> {
        let (ring, field, len) = (&powers.ring, powers.cosets.field(), Self::len_for(&powers.cosets));
        // Any θ with a top digit keeps θ + v from 0. This one is unlikely to lie in a subfield.
        let top = field.q() / field.p();
        let theta = ring.pack(top + ring.number(ring.pow(powers.root, 0x9e37_79b9_7f4a_7c15)) % top);
        let (mut differences, mut moved) = (Vec::new(), Vec::new());
        for number in 0..len {
            let element = ring.pack(number as u64);
            differences.push(powers.term(element).unwrap_or(Term { value: Packed::ZERO, coset: 0 }));
            moved.extend(powers.term(ring.add(theta, element)));
            if number % POWERS_BETWEEN_REPORTS == 0 {
                progress.report(number as f64 / len as f64)?;
            }
        }
        Ok(Self { shape: powers.cosets.shape(), p: field.p() as usize, differences, moved })
    }

    /// The number of u − v, for each u above v in turn. It is in the box, since the top digit does not fall.
    pub fn differences_from(&self, v: usize) -> impl Iterator<Item = usize> {
        // The box is shorter than 5n + 8, so its numbers fit in 16 bits. Those for u below v may not, and are dropped.
        let (p, len) = (self.p, self.moved.len());
        let (mut all, mut place) = (vec![0_u16; len], 1);
        while place < len {
            let ((lower, higher), digits) = (all.split_at_mut(place), p.min(len / place));
            let worth = |digit: usize| ((digit + p - v / place % p) % p * place) as u16;
            for (block, worth) in higher.chunks_exact_mut(place).zip((1..digits).map(worth)) {
                block.iter_mut().zip(&*lower).for_each(|(number, lower)| *number = lower.wrapping_add(worth));
            }
            let worth = worth(0);
            lower.iter_mut().for_each(|number| *number = number.wrapping_add(worth));
            place *= digits;
        }
        all.into_iter().skip(v + 1).map(usize::from)
    }

    /// The classes of all the sums.
    pub fn classes(&self, progress: Progress) -> Result<ClassSet, Cancelled> {
        let (shape, len, mut classes) = (self.shape, self.moved.len(), ClassSet::new(self.shape));
        let negated: Vec<_> =
            self.moved.iter().map(|term| shape.negative(term.coset) as u16).chain([0; CHUNK]).collect();
        let cosets: Vec<_> = self.differences.iter().map(|term| term.coset as u16).collect();
        let mut between = vec![0; len + CHUNK];
        for (v, Term { coset, .. }) in self.moved.iter().enumerate() {
            between.iter_mut().zip(self.differences_from(v)).for_each(|(coset, s)| *coset = cosets[s]);
            let chunks = negated[v + 1..].as_chunks().0.iter().zip(between.as_chunks().0);
            classes.write_keys(|words| {
                for ((first, second), done) in chunks.zip((v + 1..).step_by(CHUNK)) {
                    set_few_bits(
                        words,
                        class_keys(shape.n() as u16, first, second, *coset as u16),
                        CHUNK.min(len - done),
                    );
                }
            });
            progress.report(1.0 - (1.0 - v as f64 / len as f64).powi(2))?;
        }
        Ok(classes)
    }
}
