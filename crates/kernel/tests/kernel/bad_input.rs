//! Edge cases, among them inputs that broke other number-theory programs.

use comer_kernel::{Algorithm, Backend, Cosets, Error, Shape, Solver};

fn message(result: Result<Cosets, Error>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn least_roots_at_the_edges() {
    for (p, root) in [(2, 1), (3, 2), (4_294_967_291, 2), (1_139_410_705_724_735_489, 3), (u64::MAX - 58, 2)] {
        assert_eq!(Cosets::new(p, 1).unwrap().root(), root, "p = {p}");
    }
}

#[test]
fn composites_are_factored() {
    assert_eq!(message(Cosets::new(343, 2)), "343 = 7^3 is not prime; try 337 or 347");
    assert_eq!(message(Cosets::new(0, 1)), "0 is not prime; try 2");
    assert_eq!(message(Cosets::new(1, 1)), "1 is not prime; try 2");
    assert!(message(Cosets::new(35_198_908_481_059_601, 2)).contains("= 181399 * 405277 * 478787 is not prime"));
    assert!(message(Cosets::new(u64::MAX, 2)).ends_with("try 18446744073709551557"));
}

#[test]
fn the_index_must_divide_and_fit() {
    let expected = "5 does not divide 112; its divisors are 1, 2, 4, 7, 8, 14, 16, 28, 56, 112";
    assert_eq!(message(Cosets::new(113, 5)), expected);
    assert_eq!(Cosets::new(113, 0), Err(Error::NotADivisor { p: 113, n: 0 }));
    assert_eq!(Cosets::new(65_537, 65_536), Err(Error::IndexOutOfRange { n: 65_536 }));
    assert_eq!(Shape::new(7, false), Err(Error::OddAsymmetricIndex { n: 7 }));
}

#[test]
fn the_root_must_be_primitive() {
    let cosets = Cosets::new(113, 7).unwrap();
    for root in [0, 1, 2, 112, 113, 116, u64::MAX] {
        assert_eq!(cosets.with_root(root), Err(Error::NotPrimitive { p: 113, root, least: 3 }));
    }
    assert_eq!(cosets.with_root(5).unwrap().root(), 5);
}

#[test]
fn jobs_past_a_limit_are_refused() {
    let refused = |algorithm, p, n| {
        let result = Solver::new().algorithm(algorithm).cycles(&Cosets::new(p, n).unwrap());
        matches!(result, Err(Error::TooLarge { .. }))
    };
    assert!(refused(Algorithm::Naive, 1_000_133, 23));
    assert!(refused(Algorithm::Translate, 4_294_967_311, 2));
    assert!(refused(Algorithm::Translate, 1_794_160_001, 10_000));
    assert!(refused(Algorithm::Jacobi, (1 << 50) + 55, 2));
    assert!(matches!(Solver::new().counts(&Cosets::new(70_001, 10_000).unwrap()), Err(Error::TooLarge { .. })));
}

#[test]
fn unknown_names_are_errors() {
    assert!("sse9".parse::<Backend>().unwrap_err().to_string().contains("choose from scalar, portable"));
    let foreign = if cfg!(target_arch = "x86_64") { "neon" } else { "avx2" };
    assert!(matches!(foreign.parse::<Backend>(), Err(Error::BackendUnavailable { .. })));
    assert!("fast".parse::<Algorithm>().unwrap_err().to_string().contains("choose from naive, translate"));
}
