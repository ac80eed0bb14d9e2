//! `algebra`, and the pictures of one prime.

use serde_json::json;

use crate::{Folder, json, output};

#[test]
fn an_algebra_as_json() {
    let algebra = json("algebra 113 8 --atom b=0 --atom c=6..7");
    assert_eq!((&algebra["is_algebra"], &algebra["maddux"]), (&json!(true), &json!("59_65")));
    assert_eq!(algebra["forbidden"], json!([["b", "b", "b"], ["c", "b", "b"]]));
    assert_eq!(algebra["flexible"], json!(["a"]));
    assert_eq!(algebra["atoms"], json!({"a": [1, 2, 3, 4, 5], "b": [0], "c": [6, 7]}));
    assert_eq!(algebra["composition"]["b"]["b"], json!(["1'", "a"]));
    assert_eq!(
        json("algebra 29 4 --atom up=0 --atom down=2")["converses"],
        json!({"a": "a", "up": "down", "down": "up"})
    );
    assert_eq!(json("algebra 113 7")["maddux"], json!(null));
    assert!(output("algebra 13 3").contains("62_65"));
}

#[test]
fn a_partition_that_is_no_algebra_exits_1_with_the_reason() {
    let folder = Folder::new();
    let run = folder.run("algebra 113 7 --atom b=0 --format json");
    let answer: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!((run.status, &answer["is_algebra"]), (1, &json!(false)));
    assert!(answer["reason"].as_str().unwrap().starts_with("b + b covers"));
    assert!(matches!(folder.run("algebra 29 4 --atom r=0"), run if run.status == 1 && run.stdout.contains("converse")));
    folder.assert_fails("algebra 113 7 --atom b=0 --format gap", 1, "b + b covers");
}

#[test]
fn bad_atoms_are_refused() {
    let cases = [
        ("b=0 --atom c=0..3", "named twice"),
        ("b=0..2^64-1", "two dots"),
        ("b=0..1e18", "there is no coset 8"),
        ("b=5..3", "smaller number first"),
        ("b", "NAME=COSETS"),
        ("$x$=0", "cannot name an atom"),
        ("<b>=0", "cannot name an atom"),
        ("x\";QUIT;=0", "cannot name an atom"),
    ];
    for (atoms, message) in cases {
        Folder::new().assert_fails(&format!("algebra 113 8 --atom {atoms}"), 2, message);
    }
    Folder::new().assert_fails("algebra 1000003 6 --plot graph.svg", 2, "limited to p <= 1000000");
}

#[test]
fn pictures_show_what_is_forbidden() {
    let folder = Folder::new();
    let svg = |arguments: &str| {
        folder.output(&format!("{arguments} --plot picture.svg"));
        folder.read("picture.svg")
    };
    assert_eq!(svg("cycles 113 7").matches('×').count(), 4);
    assert_eq!(svg("cycles 751181 230").matches("<circle").count(), 4);
    assert!(svg("counts 113 7").contains("4 of 49 forbidden"));
    // All 78 edges are drawn twice: together, and by colour.
    assert_eq!(svg("algebra 13 3").matches("<polyline").count(), 2 * 78);
    assert!(
        svg("algebra 113 8 --atom b=0 --atom c=6,7").contains("59₆₅ on Z/113")
            && !svg("algebra 3697 24 --no-title").contains("Z/3697")
    );
    folder.output("counts 113 7 --plot picture.pdf");
    assert!(std::fs::read(folder.path("picture.pdf")).unwrap().starts_with(b"%PDF"));
}
