//! The paper's Algorithms 2 and 3: (0, i, j) is forbidden exactly when (gʲ − X₀) ∩ Xᵢ is empty.
//!
//! Both sets are bit arrays, so the intersection is an AND, and its size is the cyclotomic number
//! (i, j). The paper skips half of the (i, j) by symmetry. Here one cycle stands for its whole
//! class, which leaves a sixth of them, and only the first third of the cosets Xᵢ.

mod arrays;
pub mod bench;
mod intersect;

use crate::cycles::ClassSet;
use crate::integer::mul_mod;
use crate::solver::Progress;
use crate::{Backend, Class, Cosets};
use arrays::{CosetArray, Translates};
use intersect::{Intersection, Meets, Size};

pub(crate) fn mandatory_classes(cosets: &Cosets, backend: Backend, progress: Progress) -> ClassSet {
    let mut mandatory = ClassSet::new(cosets.shape());
    for_each_class(cosets, backend, progress, |class, parts| {
        if parts.iter().any(|&part| backend.on_bits(Meets(part))) {
            mandatory.insert(class);
        }
    });
    mandatory
}

pub(crate) fn count(cosets: &Cosets, backend: Backend, progress: Progress, by_key: &mut [u64]) {
    for_each_class(cosets, backend, progress, |class, parts| {
        by_key[class.key()] = parts.iter().map(|&part| backend.on_bits(Size(part))).sum();
    });
}

/// Visits one (gʲ − X₀) ∩ Xᵢ of each class, as one or two disjoint parts.
fn for_each_class(
    cosets: &Cosets,
    backend: Backend,
    progress: Progress,
    mut visit: impl FnMut(Class, &[Intersection]),
) {
    let (p, shape) = (cosets.p(), cosets.shape());
    let powers_of_root: Vec<_> =
        std::iter::successors(Some(1), |&x| Some(mul_mod(x, cosets.root(), p))).take(cosets.n()).collect();
    let translates = Translates::new(cosets, backend);
    let mut coset = CosetArray::new(cosets, backend);
    for i in shape.rows() {
        coset.fill(powers_of_root[i]);
        for class in shape.row(i) {
            let g_j = powers_of_root[shape.negative(class.third_point())];
            let part = |by| translates.intersect(by, coset.words());
            if shape.is_symmetric() {
                // The array holds only the x below p/2, and −x is in gʲ − X₀ when x is in −gʲ − X₀.
                visit(class, &[part(g_j), part(p - g_j)]);
            } else {
                visit(class, &[part(g_j)]);
            }
        }
        progress((i + 1) as f64 / shape.rows().len() as f64);
    }
}
