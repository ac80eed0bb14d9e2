//! Primality and factors of 64-bit numbers.

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let half = pow_mod(mul_mod(base, base, modulus), exponent / 2, modulus);
    if exponent % 2 == 1 { mul_mod(half, base, modulus) } else { half }
}

/// Miller and Rabin's test. No composite below 2⁶⁴ passes it for all of the first twelve primes.
pub fn is_prime(number: u64) -> bool {
    if number < 2 || SMALL_PRIMES.iter().any(|&prime| number.is_multiple_of(prime)) {
        return SMALL_PRIMES.contains(&number);
    }
    let twos = (number - 1).trailing_zeros();
    SMALL_PRIMES.iter().all(|&base| {
        let first = pow_mod(base, (number - 1) >> twos, number);
        let squares = std::iter::successors(Some(first), |&x| Some(mul_mod(x, x, number)));
        first == 1 || squares.take(twos as usize).any(|x| x == number - 1)
    })
}

/// Whether `number` is a square, a cube or a higher power.
pub fn is_power(number: u64) -> bool {
    let is_power_of_degree = |degree: u32| {
        ((number as f64).powf(1.0 / f64::from(degree)).round() as u64).checked_pow(degree) == Some(number)
    };
    number > 3 && (2..=number.ilog2()).any(is_power_of_degree)
}

/// The prime factors of a positive number, ascending, each as often as it divides.
pub fn factors(number: u64) -> Vec<u64> {
    if number == 1 || is_prime(number) {
        return if number == 1 { vec![] } else { vec![number] };
    }
    let divisor = proper_divisor(number);
    let mut both = [factors(divisor), factors(number / divisor)].concat();
    both.sort_unstable();
    both
}

/// Pollard's rho method, for a composite number.
fn proper_divisor(number: u64) -> u64 {
    let attempt = |shift: u64| {
        let step = |x| ((u128::from(x) * u128::from(x) + u128::from(shift)) % u128::from(number)) as u64;
        let (mut slow, mut fast, mut divisor) = (2, 2, 1);
        while divisor == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
            divisor = gcd(slow.abs_diff(fast), number);
        }
        (divisor < number).then_some(divisor)
    };
    let small = (2..1000).find(|&divisor| number.is_multiple_of(divisor));
    small.or_else(|| (1..).find_map(attempt)).expect("the attempts go on until one succeeds")
}

/// Such as `343 = 7^3`.
pub fn factored(number: u64) -> String {
    if number < 2 {
        return number.to_string();
    }
    let power = |run: &[u64]| if run.len() == 1 { run[0].to_string() } else { format!("{}^{}", run[0], run.len()) };
    format!("{number} = {}", factors(number).chunk_by(u64::eq).map(power).collect::<Vec<_>>().join(" * "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division_and_refuses_strong_pseudoprimes() {
        for number in 0..50_000_u64 {
            assert_eq!(is_prime(number), number > 1 && (2..=number.isqrt()).all(|d| number % d != 0), "{number}");
        }
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051) && is_prime(u64::MAX - 58));
    }

    #[test]
    fn hard_numbers_are_factored() {
        assert_eq!(factors(4_294_967_291 * 4_294_967_291), [4_294_967_291; 2]);
        assert_eq!(factors(3_825_123_056_546_413_051), [149_491, 747_451, 34_233_211]);
        assert_eq!(factored(1009_u64.pow(6) * 12), "12662756145237905292 = 2^2 * 3 * 1009^6");
    }
}
