//! A witness for each mandatory class, for readers to check.

use super::indices::indices_up_to;
use crate::arithmetic::integer::{inverse_mod, mul_mod};
use crate::structure::ClassSet;
use crate::{Backend, Class, Cosets, Witness};

/// Witnesses for the first `count` classes that the sums 1 + 1, 1 + 2, 1 + 3, 2 + 2, … reach.
pub fn certificates(cosets: Cosets, backend: Backend, count: usize) -> impl Iterator<Item = Witness> {
    let (p, shape) = (cosets.p(), cosets.shape());
    let (mut seen, mut indices, mut inverses) = (ClassSet::new(shape), Vec::new(), vec![0]);
    let sums =
        (2..=super::exhaustive_bound(p)).flat_map(|c| (1..=c / 2).map(move |a| [a, c - a, c].map(|x| x as usize)));
    let witnesses = sums.filter_map(move |sum| {
        if sum[2] >= indices.len() {
            indices = indices_up_to(&cosets, backend, 2 * sum[2]);
            inverses.extend((inverses.len()..indices.len()).map(|x| inverse_mod(x as u64, p)));
        }
        let [i, j, k] = sum.map(|x| usize::from(indices[x]));
        let class = shape.class_of_points([i, j, shape.negative(k)]);
        if seen.contains(class) {
            return None;
        }
        seen.insert(class);
        let [a, b, c] = sum.map(|x| Term { value: x as u64, inverse: inverses[x], index: indices[x].into() });
        let minus_c = Term { value: p - c.value, inverse: p - c.inverse, index: shape.negative(c.index) };
        Some(divide_through(&cosets, class, [a, b, minus_c]))
    });
    witnesses.take(count)
}

#[derive(Clone, Copy)]
struct Term {
    value: u64,
    inverse: u64,
    index: usize,
}

/// Turns three terms that add up to 0 into 1 + y = z, ordered to suit the class's least cycle.
fn divide_through(cosets: &Cosets, class: Class, [u, v, w]: [Term; 3]) -> Witness {
    let (n, shape, cycle) = (cosets.n(), cosets.shape(), class.cycle());
    let orderings = [[u, v, w], [u, w, v], [v, u, w], [v, w, u], [w, u, v], [w, v, u]];
    let suits =
        |[x, y, z]: &[Term; 3]| [0, (n + y.index - x.index) % n, shape.negative(n + z.index - x.index)] == cycle;
    let [x, y, _] = orderings.into_iter().find(suits).expect("a class's cycles are the orderings of its points");
    let y = mul_mod(y.value, x.inverse, cosets.p());
    Witness { cycle, x: 1, y, z: y + 1 }
}
