//! Cosets as bit arrays, in which bit x says whether the residue x is a member.

use bitvec::prelude::*;

use super::intersect::{Intersection, STEP};
use crate::arithmetic::modular::{Arithmetic, Block, ModularJob, Progression};
use crate::progress::Progress;
use crate::simd::scatter;
use crate::simd::vectors::vectorized;
use crate::{Backend, Cosets};

type BitArray = BitVec<u64, Lsb0>;

/// Arrays are whole multiples of this, with zeros past the last residue.
const PADDING_BITS: usize = 64 * STEP;

fn zeros(bits: usize) -> BitArray {
    BitVec::from_vec(vec![0; bits.next_multiple_of(PADDING_BITS) / 64])
}

/// All the translates t − X₀. Each is a rotation of −X₀, so one array holds that twice over.
pub struct Translates {
    p: u64,
    bits: BitArray,
}

impl Translates {
    pub fn new(cosets: &Cosets, backend: Backend, progress: Progress) -> Self {
        struct Job<'a>(&'a Cosets, &'a mut [u64], Progress<'a>);

        impl ModularJob for Job<'_> {
            type Output = ();

            fn run<A: Arithmetic>(self, mod_p: A) {
                let Self(cosets, words, progress) = self;
                let (p, symmetric) = (cosets.p() as u32, cosets.shape().is_symmetric());
                let passes = if symmetric { 2.0 } else { 1.0 };
                vectorized!(mod_p, {
                    let members = Members::of_subgroup(mod_p, cosets);
                    members.set_bits(mod_p, words, |x| p - x, &move |done| progress(done / passes));
                    if symmetric {
                        members.set_bits(mod_p, words, |x| x, &move |done| progress((1.0 + done) / passes));
                    }
                    repeat(words, p as usize);
                });
            }
        }

        let p = cosets.p();
        let mut bits = zeros(2 * p as usize + PADDING_BITS + 64);
        backend.on_residues(p, Job(cosets, bits.as_raw_mut_slice(), progress));
        Self { p, bits }
    }

    /// (t − X₀) ∩ `coset`, for 0 < t < p.
    #[inline(always)]
    pub fn intersect<'a>(&'a self, t: u64, coset: &'a [u64]) -> Intersection<'a> {
        Intersection::new(coset, self.bits.as_raw_slice(), (self.p - t) as usize)
    }
}

/// Copies the first `len` bits to the zeros just after them. `len` is not a multiple of 64.
#[inline(always)]
fn repeat(words: &mut [u64], len: usize) {
    let (whole, shift) = (len / 64, len % 64);
    // Downwards, so that the word shared by both copies is read before it is written.
    for source in (0..=whole).rev() {
        let word = words[source];
        words[source + whole + 1] |= word >> (64 - shift);
        words[source + whole] |= word << shift;
    }
}

/// Visits the arrays of X₀ to X_(`count` − 1). When Xᵢ = −Xᵢ, they hold only the members below p/2.
pub fn for_each_coset(
    cosets: &Cosets,
    backend: Backend,
    count: usize,
    progress: Progress,
    visit: &mut dyn FnMut(usize, &[u64]),
) {
    struct Job<'a>(&'a Cosets, usize, Progress<'a>, &'a mut dyn FnMut(usize, &[u64]));

    impl ModularJob for Job<'_> {
        type Output = ();

        fn run<A: Arithmetic>(self, mod_p: A) {
            let Self(cosets, count, progress, visit) = self;
            let (p, symmetric) = (cosets.p(), cosets.shape().is_symmetric());
            let mut bits = zeros(if symmetric { p.div_ceil(2) } else { p } as usize);
            let words = bits.as_raw_mut_slice();
            vectorized!(mod_p, {
                let mut members = Members::of_subgroup(mod_p, cosets);
                for i in 0..count {
                    let progress = &move |done| progress((i as f64 + done) / count as f64);
                    if symmetric {
                        members.set_bits(mod_p, words, |x| x.min(p as u32 - x), progress);
                    } else {
                        members.set_bits(mod_p, words, |x| x, progress);
                    }
                    visit(i, words);
                    progress(1.0);
                    words.fill(0);
                    members.terms = members.terms.scale(mod_p, mod_p.constant(cosets.root()));
                }
            });
        }
    }

    backend.on_residues(cosets.p(), Job(cosets, count, progress, visit));
}

/// A coset as a geometric progression. When it holds both x and −x, only one of them is listed.
#[derive(Clone, Copy)]
struct Members<A: Arithmetic> {
    terms: Progression<A>,
    count: usize,
}

impl<A: Arithmetic> Members<A> {
    #[inline(always)]
    fn of_subgroup(mod_p: A, cosets: &Cosets) -> Self {
        let count = if cosets.shape().is_symmetric() { cosets.k() / 2 } else { cosets.k() };
        let generator = cosets.power_of_root(cosets.n() as u64);
        Self { terms: Progression::new(mod_p, mod_p.constant(generator)), count: count as usize }
    }

    /// Sets the bit `place(x)` for each listed x, which is below 2³² by the algorithm's limit.
    /// Pass a `move` closure as `progress`: one that borrows costs this loop 8% more instructions on AVX2.
    #[inline(always)]
    fn set_bits(mut self, mod_p: A, words: &mut [u64], place: impl Fn(u32) -> u32, progress: Progress) {
        // Long runs of writes let many cache misses overlap.
        const RUN: usize = 640;
        const RUNS_PER_REPORT: usize = 1024;
        let mut places = [0; RUN];
        for (run, start) in (0..self.count).step_by(RUN).enumerate() {
            if (run + 1).is_multiple_of(RUNS_PER_REPORT) {
                progress(start as f64 / self.count as f64);
            }
            let len = RUN.min(self.count - start);
            for places in places.chunks_exact_mut(Block::<A>::LEN).take(len.div_ceil(Block::<A>::LEN)) {
                let members = self.terms.next_block(mod_p).decode(mod_p);
                for (slot, &x) in places.iter_mut().zip(members.words()) {
                    *slot = place(x as u32);
                }
            }
            scatter::set_bits(words, &places[..len]);
        }
    }
}
