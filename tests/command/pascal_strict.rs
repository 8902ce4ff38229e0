//! `--strict` on the command line.

use std::path::Path;

use serde_json::Value;

use crate::common::*;

/// The messages of `zam check`, which must end with a status, each without its severity.
fn messages(folder: &Folder, options: &str, status: i32, severity: &str) -> Vec<Value> {
    let command = format!("check t.pas --message-format json {options}");
    let ran = folder.zam(command.trim_end()).ends(status, &[]);
    let without_severity = |line: &str| {
        let mut message: Value = serde_json::from_str(line).unwrap();
        assert_eq!(message["severity"].take(), severity, "{line}");
        message
    };
    ran.out.lines().map(without_severity).collect()
}

#[test]
fn each_warning_of_a_violation_becomes_an_error() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pascal/violations");
    let mut compared = 0;
    for case in cases.read_dir().unwrap() {
        let source = std::fs::read_to_string(case.unwrap().path()).unwrap();
        let folder = Folder::with(&[("t.pas", &source)]);
        let warnings = messages(&folder, "", 0, "warning");
        assert_eq!(messages(&folder, "--strict", 1, "error"), warnings);
        compared += warnings.len();
    }
    assert!(compared > 0);
}

#[test]
fn it_needs_standard_pascal_and_the_checks() {
    let source = "program t(output); begin write(1:1) end.";
    let folder = Folder::with(&[("t.p", source), ("t.pas", source)]);
    folder
        .zam("run t.p --strict")
        .ends(0, &["--strict has no effect here"]);
    folder
        .zam("run t.pas --strict --no-checks")
        .ends(2, &["cannot be used with"]);
    assert_eq!(folder.ok("run t.p --lang pascal --strict"), "1");
}
