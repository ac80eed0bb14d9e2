//! Cosets as bit arrays, in which bit x says whether the residue x is a member.

use bitvec::prelude::*;

use super::intersect::Intersection;
use crate::backend::FieldJob;
use crate::backend::vectors::vectorized;
use crate::field::{Block, Field, Progression};
use crate::{Backend, Cosets};

type BitArray = BitVec<u64, Lsb0>;

/// Arrays are whole multiples of the widest vector, with zeros past the last residue.
const PADDING_BITS: usize = 512;

fn zeros(bits: usize) -> BitArray {
    BitVec::from_vec(vec![0; bits.next_multiple_of(PADDING_BITS) / 64])
}

#[inline(always)]
fn set(words: &mut [u64], bit: u64) {
    words[(bit / 64) as usize] |= 1 << (bit % 64);
}

/// All the translates t − X₀. Each is a rotation of −X₀, so one array holds that twice over.
pub struct Translates {
    p: u64,
    bits: BitArray,
}

impl Translates {
    pub fn new(cosets: &Cosets, backend: Backend) -> Self {
        let (p, symmetric) = (cosets.p(), cosets.shape().is_symmetric());
        let mut bits = zeros(2 * p as usize + PADDING_BITS + 64);
        let words = bits.as_raw_mut_slice();
        Members::of(cosets, backend).each(1, |x| {
            set(words, p - x);
            if symmetric {
                set(words, x);
            }
        });
        repeat(words, p as usize);
        Self { p, bits }
    }

    /// (t − X₀) ∩ `coset`, for 0 < t < p.
    pub fn intersect<'a>(&'a self, t: u64, coset: &'a [u64]) -> Intersection<'a> {
        Intersection::new(coset, self.bits.as_raw_slice(), (self.p - t) as usize)
    }
}

/// Copies the first `len` bits to the zeros just after them. `len` is not a multiple of 64.
fn repeat(words: &mut [u64], len: usize) {
    let (whole, shift) = (len / 64, len % 64);
    // Downwards, so that the word shared by both copies is read before it is written.
    for source in (0..=whole).rev() {
        let word = words[source];
        words[source + whole + 1] |= word >> (64 - shift);
        words[source + whole] |= word << shift;
    }
}

/// One coset Xᵢ at a time. When Xᵢ = −Xᵢ, only its members below p/2.
pub struct CosetArray {
    members: Members,
    symmetric: bool,
    bits: BitArray,
}

impl CosetArray {
    pub fn new(cosets: &Cosets, backend: Backend) -> Self {
        let symmetric = cosets.shape().is_symmetric();
        let len = if symmetric { cosets.p().div_ceil(2) } else { cosets.p() };
        Self { members: Members::of(cosets, backend), symmetric, bits: zeros(len as usize) }
    }

    /// Makes this the coset of `member`.
    pub fn fill(&mut self, member: u64) {
        let p = self.members.p;
        let words = self.bits.as_raw_mut_slice();
        words.fill(0);
        if self.symmetric {
            self.members.each(member, |x| set(words, x.min(p - x)));
        } else {
            self.members.each(member, |x| set(words, x));
        }
    }

    pub fn words(&self) -> &[u64] {
        self.bits.as_raw_slice()
    }
}

/// Lists a coset as a geometric progression. Of x and −x, it needs to list only one.
#[derive(Clone, Copy)]
struct Members {
    backend: Backend,
    p: u64,
    /// gⁿ, which generates X₀.
    generator: u64,
    count: usize,
}

impl Members {
    fn of(cosets: &Cosets, backend: Backend) -> Self {
        let count = if cosets.shape().is_symmetric() { cosets.k() / 2 } else { cosets.k() };
        Self { backend, p: cosets.p(), generator: cosets.power_of_root(cosets.n() as u64), count: count as usize }
    }

    fn each(self, first: u64, visit: impl FnMut(u64)) {
        self.backend.on_field(self.p, Listing { members: self, first, visit });
    }
}

struct Listing<V> {
    members: Members,
    first: u64,
    visit: V,
}

impl<V: FnMut(u64)> FieldJob for Listing<V> {
    type Output = ();

    fn run<F: Field>(self, field: F) {
        vectorized!(field, {
            let Self { members, first, mut visit } = self;
            let mut terms = Progression::new(field, field.constant(members.generator)).scale(field.constant(first));
            // Terms past the count only repeat members.
            for _ in 0..members.count.div_ceil(Block::<F>::LEN) {
                for &x in terms.next_block().decode().words() {
                    visit(x);
                }
            }
        });
    }
}
