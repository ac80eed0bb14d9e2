//! A witness for each mandatory class, for readers to check.

use super::indices::indices_up_to;
use crate::arithmetic::integer::{inverse_mod, mul_mod};
use crate::control::Cancelled;
use crate::structure::ClassSet;
use crate::{Backend, Class, Cosets, Witness};

/// Witnesses for the first `count` classes that the sums 1 + 1, 1 + 2, 1 + 3, 2 + 2, … reach.
pub fn certificates(
    cosets: Cosets,
    backend: Backend,
    count: usize,
    observer: impl Fn(f64) -> Result<(), Cancelled>,
) -> impl Iterator<Item = Result<Witness, Cancelled>> {
    let (p, shape) = (cosets.p(), cosets.shape());
    let (mut seen, mut indices, mut inverses) = (ClassSet::new(shape), Vec::new(), vec![0, 1]);
    let mut sums = (2..=super::mark::exhaustive_bound(p))
        .flat_map(|c| (1..=c / 2).map(move |a| [a, c - a, c].map(|x| x as usize)));
    let mut found = 0;
    std::iter::from_fn(move || {
        while found < count {
            let sum = sums.next()?;
            if sum[2] == inverses.len() {
                // The last classes take the longest to turn up, as in collecting coupons.
                let fraction = found as f64 / count as f64;
                if let Err(cancelled) = observer((fraction - (1.0 - fraction).ln() / (count as f64 + 1.0).ln()) / 2.0) {
                    found = count;
                    return Some(Err(cancelled));
                }
                inverses.push(inverse_mod(sum[2] as u64, p));
                if sum[2] >= indices.len() {
                    indices = indices_up_to(&cosets, backend, 2 * sum[2]);
                }
            }
            let [i, j, k] = sum.map(|x| usize::from(indices[x]));
            let class = shape.class_of_points([i, j, shape.negative(k)]);
            if !seen.contains(class) {
                seen.insert(class);
                found += 1;
                let [a, b, c] = sum.map(|x| Term { value: x as u64, inverse: inverses[x], index: indices[x].into() });
                let minus_c = Term { value: p - c.value, inverse: p - c.inverse, index: shape.negative(c.index) };
                return Some(Ok(divide_through(&cosets, class, [a, b, minus_c])));
            }
        }
        None
    })
}

#[derive(Clone, Copy)]
struct Term {
    value: u64,
    inverse: u64,
    index: usize,
}

/// Turns three terms that add up to 0 into 1 + y = z, ordered to suit the class's least cycle.
fn divide_through(cosets: &Cosets, class: Class, terms: [Term; 3]) -> Witness {
    let [x, y] = class.order_as_cycle(terms.map(|term| term.index)).map(|place| terms[place]);
    let y = mul_mod(y.value, x.inverse, cosets.p());
    Witness { cycle: class.cycle(), x: 1, y, z: y + 1 }
}
