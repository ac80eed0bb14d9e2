//! Raising to a power, for one vector or a block of them.

use super::{Block, Field};

/// Something made of loose vectors, multiplied lane by lane.
pub trait Factor<F: Field>: Copy {
    fn times(self, field: F, other: &Self) -> Self;
}

#[derive(Clone, Copy)]
pub struct Single<F: Field>(pub F::Vector);

impl<F: Field> Factor<F> for Single<F> {
    #[inline(always)]
    fn times(self, field: F, other: &Self) -> Self {
        Self(field.mul(self.0, other.0))
    }
}

impl<F: Field> Factor<F> for Block<F> {
    #[inline(always)]
    fn times(self, field: F, other: &Self) -> Self {
        self.mul(field, other)
    }
}

/// Works from the top bit of `exponent` > 0 down, taking two adjacent ones as one product by the cube.
#[inline(always)]
pub fn power<F: Field, T: Factor<F>>(field: F, base: T, exponent: u64) -> T {
    if exponent == 1 {
        return base;
    }
    let is_set = |bit: u32| exponent >> bit & 1 == 1;
    let square = base.times(field, &base);
    let factors = [base, square.times(field, &base)];
    let mut bit = exponent.ilog2() - 1;
    let mut power = if is_set(bit) { factors[1] } else { square };
    while bit > 0 {
        bit -= 1;
        power = power.times(field, &power);
        if is_set(bit) {
            let two_ones = bit > 0 && is_set(bit - 1);
            if two_ones {
                bit -= 1;
                power = power.times(field, &power);
            }
            power = power.times(field, &factors[usize::from(two_ones)]);
        }
    }
    power
}
