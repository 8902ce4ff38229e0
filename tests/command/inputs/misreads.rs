//! Data that a program reads otherwise than its writer meant gets a warning, and good data gets
//! none.

use crate::common::*;

fn pascal(rest: &str) -> String {
    format!("program p(input, output); {rest}")
}

#[test]
fn the_monitor_warns_once_of_what_is_typed_or_mounted() {
    let source = pascal("var x, y: real; begin readln(x); readln(y) end.");
    let folder = Folder::with(&[("p.pas", &source), ("data", "1,5\n2\n")]);
    for (commands, cause) in [
        ("type 1\u{A0}000\ntype 2", "no-break"),
        ("mount data", "comma"),
    ] {
        let script = format!("{commands}\ncontinue\nreverse-continue\ncontinue\n");
        let ran = folder
            .fed("monitor p.pas --script -", &script)
            .ends(0, &[cause]);
        assert!(
            ran.err.matches("warning").count() == 1 && !ran.out.contains("warning"),
            "{}",
            ran.err
        );
    }
}

#[test]
fn a_file_of_numbers_that_pascal_opens() {
    let program =
        |body: &str| format!("program p(f, input); var f: text; x: real; begin {body} end.");
    let folder = Folder::with(&[
        (
            "numbers.pas",
            &program("reset(f); readln(f); readln(f, x); readln(f, x)"),
        ),
        (
            "list.pas",
            &program("reset(f); readln(f); read(f, x); get(f); read(f, x)"),
        ),
        ("writes.pas", &program("read(x); rewrite(f)")),
        ("f", "RUN 3,5\n1,5\n2\u{A0}000\n"),
    ]);
    let ran = folder
        .zam("run numbers.pas --file f")
        .ends(0, &["comma", "f:2:1", "no-break", "f:3:1"]);
    assert!(!ran.err.contains("3,5` is"));
    assert_eq!(folder.zam("run list.pas --file f").ends(0, &[]).err, "");
    assert_eq!(
        folder.fed("run writes.pas --file f", "1").ends(0, &[]).err,
        ""
    );
}

#[test]
fn one_bad_byte_in_any_file_of_utf_8() {
    let damaged =
        |before: &str, after: &str| [before.as_bytes(), b"\xF3", after.as_bytes()].concat();
    let reads = "program p(input, f); var f: text; begin reset(f); readln end.";
    let folder = Folder::with(&[
        ("p.p", "program p; use m; begin end."),
        ("r.pas", reads),
        ("f", ""),
    ]);
    folder.write("p.sako", &damaged("X = 2 × 3\nC) ", "\nEND\n"));
    folder.write("m.p", &damaged("module m; { żubr }\n{ ", " } end."));
    folder.write("text", &damaged("# żubr\n# ", "\n"));
    folder.write("marked.sako", &damaged("\u{FEFF}\nC) ", "\nEND\n"));
    for (command, status, place) in [
        ("check p.sako", 1, "p.sako:2:4"),
        ("check marked.sako", 1, "marked.sako:2:4"),
        ("run p.p", 0, "m.p:2:3"),
        ("run r.pas --data text --file f", 0, "text:2:3"),
        ("run r.pas --data r.pas --file f=text", 0, "text:2:3"),
        ("monitor --script text", 0, "text:2:3"),
    ] {
        folder
            .zam(command)
            .ends(status, &["the byte 0xF3 is not UTF-8", place]);
    }
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_zam"));
    let piped = command
        .args(["run", "r.pas", "--file", "f"])
        .current_dir(&folder.0)
        .write_stdin(folder.read("text"));
    assert!(
        String::from_utf8_lossy(&piped.output().unwrap().stderr).contains("standard input:2:3")
    );
}

#[test]
#[cfg(unix)]
fn input_for_an_example_that_has_its_own() {
    let folder = Folder::with(&[("data", "2\n10 30\n")]);
    let run = |ending: &str| {
        super::started(&folder, &format!("$ZAM run example:{ending}"))
            .wait_with_output()
            .unwrap()
    };
    let own = run("statistics");
    let ignored = run("statistics < data");
    assert!(
        String::from_utf8_lossy(&ignored.stderr).contains("`--data -`")
            && ignored.stdout == own.stdout
    );
    let taken = run("statistics --data - < data");
    assert!(numbers(&String::from_utf8_lossy(&taken.stdout)).contains(&20.0));
    assert!(
        [own, taken, run("roots < data")]
            .iter()
            .all(|ran| ran.stderr.is_empty())
    );
}
