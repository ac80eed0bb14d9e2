//! What a build of the release 0.1.0 printed, in `tests/vectors`. These files are never regenerated.
//!
//! A case is `$ ARGUMENTS`, the output, and `? STATUS` unless that is 0.

use comer_kernel::Backend;

use crate::{Folder, project_file};

/// Which algorithm runs is the cost model's choice, and no part of the answer.
fn without_algorithm(output: &str) -> String {
    match output.split_once(r#""algorithm":""#) {
        Some((before, after)) => format!(r#"{before}"algorithm":"{}"#, after.trim_start_matches(char::is_alphabetic)),
        None => output.to_owned(),
    }
}

fn assert_unchanged(name: &str, backends: &[Backend]) {
    let (folder, file) = (Folder::new(), format!("\n{}", project_file(&format!("tests/vectors/{name}.txt"))));
    let cases: Vec<_> = file.trim_end().split("\n$ ").skip(1).map(|case| case.split_once('\n').unwrap()).collect();
    assert!(!cases.is_empty());
    for (arguments, expected) in cases {
        let (expected, status) = expected.split_once("\n? ").unwrap_or((expected, "0"));
        for backend in backends {
            let run = folder.run(&format!("{arguments} --simd {}", backend.name()));
            let expected = (without_algorithm(expected) + "\n", status.parse().unwrap());
            assert_eq!((without_algorithm(&run.stdout), run.status), expected, "{arguments} on {backend}");
        }
    }
}

#[test]
fn cycles_and_searches_on_every_back_end() {
    for name in ["cycles", "searches", "formats"] {
        assert_unchanged(name, &Backend::available());
    }
}

#[test]
fn counts_and_forbidden_classes_above_32_bits() {
    for name in ["counts", "large-cycles"] {
        assert_unchanged(name, &[Backend::best()]);
    }
}

#[test]
#[ignore = "takes a minute; .ci/run runs it"]
fn large_primes_on_every_back_end() {
    for name in ["counts", "large-cycles"] {
        assert_unchanged(name, &Backend::available());
    }
}
