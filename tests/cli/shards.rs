//! `--shard` and `merge`.

use crate::journal::{forged, sample};
use crate::{Folder, output, project_file};

fn run_shards(folder: &Folder, search: &str, count: usize) {
    for shard in 1..=count {
        folder.output(&format!("search {search} --shard {shard}/{count} --journal {shard}"));
    }
}

#[test]
fn merged_shards_print_what_one_run_does() {
    let searches = [
        "ramsey 1..40",
        "ramsey 1..40 --max-p 3000",
        "ramsey 7..8",
        "ramsey 600",
        "ramsey 600 --min-p 5e6 --max-p 2e7",
        "ramsey 150..153 --all --max-p 2e7",
        "threshold 55..58",
        "custom 1..20 --forbid 0,0,n/2 --asymmetric",
    ];
    for search in searches {
        let folder = Folder::new();
        run_shards(&folder, search, 3);
        for format in ["text", "json"] {
            let merged = folder.output(&format!("merge 3 1 2 1 --format {format}"));
            assert_eq!(merged, output(&format!("search {search} --format {format}")), "{search}");
        }
    }
}

#[test]
fn gaps_name_the_shards_to_run_again() {
    let folder = Folder::new();
    run_shards(&folder, "ramsey 1..40", 4);
    folder.assert_fails("merge 1 3 absent", 2, "merge all: 2/4, 4/4\n");
    let journal = folder.read("3/comer.journal");
    folder.write("3/comer.journal", &journal[..journal.len() - 3]);
    folder.assert_fails("merge 1 2 3 4", 2, "merge all: 3/4\n");
    folder.output("search ramsey 1..40 --shard 3/4 --journal 3");
    assert_eq!(folder.output("merge 1 2 3 4"), output("search ramsey 1..40"));
    folder.assert_fails("merge absent", 2, "no journal to merge");
}

#[test]
fn a_prime_is_the_least_only_when_all_below_it_is_covered() {
    let folder = Folder::new();
    run_shards(&folder, "ramsey 600", 2);
    for (given, lacking) in [(1, 2), (2, 1)] {
        assert!(folder.read(&format!("{given}/comer.journal")).contains(r#""hits":[["#), "each has found a prime");
        folder.assert_fails(&format!("merge {given}"), 2, &format!("merge all: {lacking}/2"));
    }
    assert_eq!(folder.output("search ramsey 600 --shard 1/2 --journal 1 --format bfile"), "");
}

#[test]
fn mixed_searches_and_conflicts_are_refused() {
    let folder = Folder::new();
    for (name, search) in [("a", "ramsey 5..8"), ("b", "ramsey 5..9"), ("c", "ramsey 5..8 --shard 1/2")] {
        folder.output(&format!("search {search} --journal {name}"));
    }
    folder.assert_fails("merge a b", 2, "one search only");
    folder.assert_fails("merge a c", 2, "one search only");
    for (from, to) in [("[[491,2]]", "[]"), ("[491,2]", "[463,3]"), ("[491,2]", "[492,2]"), (r#""n":7"#, r#""n":70"#)] {
        folder.write("b/comer.journal", forged(&sample(), from, to));
        folder.assert_fails("merge a b", 2, "conflicts");
    }
}

/// The split is part of the format: these would show gaps if it changed.
#[test]
fn version_1_shards_still_merge() {
    let folder = Folder::new();
    for (sample, search) in [("by-n", "ramsey 1..12"), ("by-p", "ramsey 600")] {
        for shard in ["1", "2"] {
            std::fs::create_dir_all(folder.path(shard)).unwrap();
            let journal = project_file(&format!("tests/samples/journal-v1-{sample}-{shard}/comer.journal"));
            folder.write(&format!("{shard}/comer.journal"), journal);
        }
        assert_eq!(folder.output("merge 1 2"), output(&format!("search {search}")));
    }
}
