//! Marking the class of every sum a + b = c up to a bound on c, in one table.
//!
//! As a rises and b falls, their indices are two contiguous slices, so the keys of the classes come
//! a vector at a time. If a and c share a factor, the sum is a multiple of a smaller one and tells
//! nothing new. Splitting the indices by residue mod 6 skips most of those.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use crate::control::{Cancelled, Progress, Tally, Threads};
use crate::simd::vectors::{Bits, vectorized};
use crate::simd::{BitJob, scatter};
use crate::structure::ClassSet;
use crate::{Backend, Shape};

const WHEEL: usize = 6;

/// Keys are computed this many at a time. Those past the end of a slice are ignored.
pub const CHUNK: usize = 32;

/// Each thread marks a set of its own, so only as many take part as fit in this.
const BYTES_FOR_ALL_THREADS: usize = 400 << 20;

/// Every mandatory class has a witness a + b = c with c at most this, which is ⌊√(4p/3)⌋.
///
/// For x ≠ 0, −1, the pairs with a ≡ xb (mod p) form a lattice of determinant p. The hexagon
/// |a|, |b|, |a + b| ≤ r has area 3r², so by Minkowski's theorem it holds a point other than 0 once
/// 3r² ≥ 4p. None of a, b and −a − b is 0 there, and up to a common sign two of them are positive.
pub fn exhaustive_bound(p: u64) -> u64 {
    (4 * u128::from(p) / 3).isqrt() as u64
}

/// The classes of the sums up to the last number that `indices` has.
pub fn sums(
    shape: Shape,
    backend: Backend,
    threads: Threads,
    indices: &[u16],
    progress: Progress,
) -> Result<ClassSet, Cancelled> {
    const TOTALS_AT_A_GO: usize = 32;
    let (last, wheel, bytes) = (indices.len() - 1, Wheel::new(indices), ClassSet::bytes(shape) + 1);
    let (tally, batches) =
        (Tally::new((last * last / 2) as u64, progress), Mutex::new((2..=last).step_by(TOTALS_AT_A_GO)));
    let next_batch = || batches.lock().unwrap_or_else(PoisonError::into_inner).next();
    let mark_own_set = || {
        let mut marked = ClassSet::new(shape);
        while let Some(first) = next_batch() {
            let totals = first..(first + TOTALS_AT_A_GO).min(last + 1);
            marked.write_keys(|words| backend.on_bits(Marking { shape, wheel: &wheel, totals: totals.clone(), words }));
            tally.add(totals.sum::<usize>() as u64)?;
        }
        Ok(marked)
    };
    let sets = Mutex::new(Vec::new());
    threads.at_most(BYTES_FOR_ALL_THREADS / bytes).broadcast(bytes, &|| {
        let marked = mark_own_set();
        sets.lock().unwrap_or_else(PoisonError::into_inner).push(marked);
    });
    let sets = sets.into_inner().unwrap_or_else(PoisonError::into_inner).into_iter();
    sets.reduce(|union, set| union?.union(&set?, progress.between(1.0, 1.0))).expect("the calling thread takes part")
}

/// The indices by residue mod 6: `rising[r·turns + t]` is ind(6t + r), and so is `falling[r·turns + turns − 1 − t]`.
struct Wheel {
    turns: usize,
    rising: Vec<u16>,
    falling: Vec<u16>,
}

impl Wheel {
    fn new(indices: &[u16]) -> Self {
        let turns = indices.len().div_ceil(WHEEL);
        let [mut rising, mut falling] = [(); 2].map(|()| vec![0; WHEEL * turns + CHUNK]);
        for (x, &index) in indices.iter().enumerate() {
            rising[x % WHEEL * turns + x / WHEEL] = index;
            falling[x % WHEEL * turns + turns - 1 - x / WHEEL] = index;
        }
        Self { turns, rising, falling }
    }
}

/// ```text
/// for each c in totals:
///     for each a ≤ c/2, unless 2 or 3 divides both a and c:
///         mark the class of {ind a, ind(c − a), ind(−c)}
/// ```
///
/// Invariant: after c, the set holds the class of every sum a + b = c that is no multiple of a smaller one.
struct Marking<'a> {
    shape: Shape,
    wheel: &'a Wheel,
    totals: Range<usize>,
    words: &'a mut [u64],
}

impl BitJob for Marking<'_> {
    type Output = ();

    fn run<S: Bits>(self, simd: S) {
        let Self { shape, wheel: &Wheel { turns, ref rising, ref falling }, totals, words } = self;
        vectorized!(simd, {
            let n = shape.n() as u16;
            for c in totals {
                let third = shape.negative(rising[c % WHEEL * turns + c / WHEEL].into()) as u16;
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
            }
        });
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
pub fn class_keys(n: u16, first: &[u16; CHUNK], second: &[u16; CHUNK], third: u16) -> [u32; CHUNK] {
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
