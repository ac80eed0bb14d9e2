//! Marking the class of every sum a + b = c in a range of c.
//!
//! As a rises and b falls, their indices are two contiguous slices, so the keys of the classes come
//! a vector at a time. If a and c share a factor, the sum is a multiple of a smaller one and tells
//! nothing new. Splitting the indices by residue mod 6 skips most of those.

use std::ops::RangeInclusive;

use crate::control::{Cancelled, Progress};
use crate::simd::vectors::{Bits, vectorized};
use crate::simd::{BitJob, scatter};
use crate::structure::ClassSet;
use crate::{Backend, Shape};

const WHEEL: usize = 6;

/// Keys are computed this many at a time. Those past the end of a slice are ignored.
const CHUNK: usize = 32;

pub fn mark(
    shape: Shape,
    backend: Backend,
    indices: &[u16],
    sums: RangeInclusive<usize>,
    mandatory: &mut ClassSet,
    progress: Progress,
) -> Result<(), Cancelled> {
    backend.on_bits(Marking { shape, indices: &indices[..=*sums.end()], first_sum: *sums.start(), mandatory, progress })
}

struct Marking<'a> {
    shape: Shape,
    /// Up to the last sum.
    indices: &'a [u16],
    first_sum: usize,
    mandatory: &'a mut ClassSet,
    progress: Progress<'a>,
}

impl BitJob for Marking<'_> {
    type Output = Result<(), Cancelled>;

    fn run<S: Bits>(self, simd: S) -> Self::Output {
        let Self { shape, indices, first_sum, mandatory, progress } = self;
        // `rising[r][t]` is ind(6t + r), and `falling[r][turns − 1 − t]` is the same.
        let turns = indices.len().div_ceil(WHEEL);
        let [mut rising, mut falling] = [(); 2].map(|()| vec![0; WHEEL * turns + CHUNK]);
        for (x, &index) in indices.iter().enumerate() {
            rising[x % WHEEL * turns + x / WHEEL] = index;
            falling[x % WHEEL * turns + turns - 1 - x / WHEEL] = index;
        }
        vectorized!(simd, {
            let (n, words) = (shape.n() as u16, mandatory.words_mut());
            for (c, &index) in indices.iter().enumerate().skip(first_sum) {
                let third = shape.negative(index.into()) as u16;
                for &(first_a, same_residue) in STARTS[c % WHEEL].iter().take_while(|&&(a, _)| a < c) {
                    // When a and b run through the same residue, the second half mirrors the first.
                    let last_a = if same_residue { c / 2 } else { c - 1 };
                    let (count, first_b) = ((last_a + WHEEL - first_a) / WHEEL, c - first_a);
                    let a = rising[first_a * turns..].as_chunks().0;
                    let b = falling[first_b % WHEEL * turns + turns - 1 - first_b / WHEEL..].as_chunks().0;
                    // The next keys are computed in vectors while the scalar units write these.
                    let mut keys = class_keys(n, &a[0], &b[0], third);
                    for (a, b) in a[1..].iter().zip(&b[1..]).take(count / CHUNK) {
                        let next = class_keys(n, a, b, third);
                        scatter::set_few_bits(words, keys, CHUNK);
                        keys = next;
                    }
                    scatter::set_few_bits(words, keys, count % CHUNK);
                }
                if c % 16 == 0 {
                    progress.report((c as f64 / indices.len() as f64).powi(2))?;
                }
            }
            Ok(())
        })
    }
}

/// For each c mod 6, one residue of a from each pair {a, b} with no common factor 2 or 3, and
/// whether b has the same residue.
const STARTS: [&[(usize, bool)]; WHEEL] = [
    &[(1, false)],
    &[(1, false), (2, false), (3, false)],
    &[(1, true), (3, false)],
    &[(1, false), (4, false)],
    &[(1, false), (5, true)],
    &[(1, false), (2, false), (5, false)],
];

/// [`Shape::class_of_points`] and [`crate::Class::key`], in a form that compiles to 16-bit lanes.
#[inline(always)]
fn class_keys(n: u16, first: &[u16; CHUNK], second: &[u16; CHUNK], third: u16) -> [u32; CHUNK] {
    let (mut rows, mut second_gaps) = ([0; CHUNK], [0; CHUNK]);
    for ((row, second_gap), (&u, &v)) in rows.iter_mut().zip(&mut second_gaps).zip(first.iter().zip(second)) {
        let (lesser, greater) = (u.min(v), u.max(v));
        let (low, middle, high) = (lesser.min(third), lesser.max(greater.min(third)), greater.max(third));
        let (d, e, f) = (middle - low, high - middle, n - (high - low));
        let least = d.min(e).min(f);
        let unless_f = if d == least { e } else { f };
        (*row, *second_gap) = (least, if (f == least) & (e != least) { d } else { unless_f });
    }
    // Widening in the same loop would halve the number of its lanes.
    let mut keys = [0; CHUNK];
    for (key, (&row, &second_gap)) in keys.iter_mut().zip(rows.iter().zip(&second_gaps)) {
        *key = u32::from(row) * u32::from(n) + u32::from(second_gap);
    }
    keys
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_agree_with_classes_up_to_the_largest_index() {
        for n in [1, 2, 3, 12, 32_767, 32_768, 65_534, 65_535] {
            let shape = Shape::new(n as u64, true).unwrap();
            let points: [u16; CHUNK] = std::array::from_fn(|i| ((i / 4 * n / 6 + n + i % 4 - 1) % n) as u16);
            for (v, w) in points.iter().flat_map(|&v| points.map(|w| (v, w))) {
                let expected = points.map(|u| shape.class_of_points([u, v, w].map(usize::from)).key() as u32);
                assert_eq!(class_keys(n as u16, &points, &[v; CHUNK], w), expected, "n = {n}");
            }
        }
    }
}
