//! `represent`.

use serde_json::json;

use crate::{Folder, json, output};

#[test]
fn the_printed_command_shows_the_algebra() {
    for (arguments, name, order) in [
        ("59_65", "59_65", 47),
        ("--atoms x,u,U --forbid uuU", "33_37", 29),
        ("35_37 --prime-powers --min-p 160", "35_37", 169),
    ] {
        let text = output(&format!("represent {arguments}"));
        let command = text.lines().find_map(|line| line.strip_prefix("  comer ")).unwrap();
        assert!(command.starts_with(&format!("algebra {order} ")) && json(command)["maddux"] == name, "{text}");
    }
}

#[test]
fn least_is_said_only_with_proof() {
    let found = json("represent 59_65");
    assert_eq!(
        [&found["status"], &found["q"], &found["least"], &found["undecided"]],
        [&json!("found"), &json!(47), &json!(true), &json!([])]
    );
    assert_eq!(json("represent 59_65 --min-p 47")["least"], false);
    let coarse = json("represent 59_65 --max-index 8");
    assert_eq!((&coarse["q"], &coarse["least"], &coarse["undecided"][0]), (&json!(113), &json!(false), &json!(19)));
    assert_eq!(
        json("represent 59_65 --max-p 46"),
        json!({"status": "unsettled", "maddux": "59_65", "searched_to": 46, "undecided": []})
    );
    assert!(output("represent 59_65 --max-p 46").contains("does not mean"));
}

#[test]
fn threads_journals_and_shards_do_not_change_the_answer() {
    let folder = Folder::new();
    for (name, question) in
        [("one", "represent 57_65 --format json"), ("all", "represent 62_65 --max-p 60 --all --format json")]
    {
        let expected = folder.output(&format!("{question} --threads 1"));
        for _ in 0..2 {
            assert_eq!(folder.output(&format!("{question} --threads 5 --journal {name}")), expected);
        }
        for shard in 1..=2 {
            assert_eq!(folder.output(&format!("{question} --shard {shard}/2 --journal {name}{shard}")), "");
        }
        assert_eq!(folder.output(&format!("merge {name}1 {name}2 --format json")), expected);
        folder.assert_fails(&format!("merge {name}1"), 2, "2/2");
    }
    folder.assert_fails("search ramsey 5 --journal one", 2, "`represent 57_65");
    assert_eq!(
        folder.output("represent 57_65 --journal one --effort 4 --extend"),
        output("represent 57_65 --effort 4")
    );
}

#[test]
fn a_saved_grouping_is_checked_before_it_is_printed() {
    let (folder, sample) = (Folder::new(), crate::project_file("tests/samples/journal-v2-represent/comer.journal"));
    std::fs::create_dir(folder.path("work")).unwrap();
    folder.write("work/comer.journal", &sample);
    assert!(folder.output("merge work").contains("Found on Z/13"));
    folder.write("work/comer.journal", crate::journal::forged(&sample, r#""found":["#, r#""found":[0,"#));
    folder.assert_fails("merge work --format json", 1, "fails its check");
}

#[test]
fn bad_algebras_are_refused_with_the_reason() {
    let cases = [
        ("66_65", "run up to"),
        ("--atoms a,b --forbid abb,baa", "not associative"),
        ("--atoms a,R", "converse"),
        ("--atoms a,a", "listed twice"),
        ("--atoms a,b --forbid abc", "not an atom"),
        ("--atoms a,b --forbid ab", "not a cycle"),
        ("--atoms a,b,c,d,e,f,g,h,i", "from 1 to 8"),
        ("59_65 --atoms a", "either a name"),
        ("59_65 --effort 0", "choose from 1"),
        ("59_65 --max-p 1e9", "choose from 1"),
    ];
    for (arguments, message) in cases {
        Folder::new().assert_fails(&format!("represent {arguments}"), 2, message);
    }
}
