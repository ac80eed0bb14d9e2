//! The paper's Algorithms 2 and 3: (0, i, j) is forbidden exactly when (gʲ − X₀) ∩ Xᵢ is empty.
//!
//! Both sets are bit arrays, so the intersection is an AND, and its size is the cyclotomic number
//! (i, j). The paper skips half of the (i, j) by symmetry. Here one cycle stands for its whole
//! class, which leaves a sixth of them, and only the first third of the cosets Xᵢ.

mod arrays;
pub mod bench;
mod intersect;

use crate::arithmetic::integer::mul_mod;
use crate::progress::Progress;
use crate::simd::BitJob;
use crate::simd::vectors::{Bits, vectorized};
use crate::structure::ClassSet;
use crate::{Backend, Cosets, Shape};
use arrays::{Translates, for_each_coset};

/// Where the answers go.
pub(crate) enum Answers<'a> {
    Mandatory(&'a mut ClassSet),
    CountsByKey(&'a mut [u64]),
}

pub(crate) fn solve(cosets: &Cosets, backend: Backend, progress: Progress, mut answers: Answers) {
    let (p, shape) = (cosets.p(), cosets.shape());
    let mut powers_of_root = vec![1; shape.n()];
    for j in 1..shape.n() {
        powers_of_root[j] = mul_mod(powers_of_root[j - 1], cosets.root(), p);
    }
    // The translates take about as long to build as one or two cosets.
    let rows = shape.rows().len();
    let share = 1.5 / (rows as f64 + 1.5);
    let translates = &Translates::new(cosets, backend, &|done| progress(share * done));
    for_each_coset(cosets, backend, rows, &|done| progress(share + (1.0 - share) * done), &mut |i, x_i| {
        backend.on_bits(Row { p, shape, i, x_i, translates, powers_of_root: &powers_of_root, answers: &mut answers });
    });
}

/// The paper's inner loop, over j.
struct Row<'a, 'b> {
    p: u64,
    shape: Shape,
    i: usize,
    x_i: &'a [u64],
    translates: &'a Translates,
    powers_of_root: &'a [u64],
    answers: &'a mut Answers<'b>,
}

impl BitJob for Row<'_, '_> {
    type Output = ();

    fn run<S: Bits>(self, simd: S) {
        vectorized!(simd, {
            let Self { p, shape, i, x_i, translates, powers_of_root, answers } = self;
            // When `x_i` holds only the x below p/2, the rest of the intersection is found by
            // symmetry: −x is in gʲ − X₀ when x is in −gʲ − X₀.
            let halved = shape.is_symmetric();
            for class in shape.row(i) {
                let g_j = powers_of_root[shape.negative(class.third_point())];
                let (direct, mirrored) = (translates.intersect(g_j, x_i), translates.intersect(p - g_j, x_i));
                match answers {
                    Answers::Mandatory(mandatory) => {
                        if direct.meets(simd) || halved && mirrored.meets(simd) {
                            mandatory.insert(class);
                        }
                    }
                    Answers::CountsByKey(counts) => {
                        counts[class.key()] = direct.size(simd) + if halved { mirrored.size(simd) } else { 0 };
                    }
                }
            }
        });
    }
}
