//! `PR read` and `PR include`.

use crate::common::Folder;

const DOUBLE: &str = "PROC double = (INT n) INT: 2 * n;\n";

#[test]
fn a_file_is_found_beside_the_source_and_on_the_include_path() {
    let program = "PR read \"Double.a68\" PR\nPR include \"last.a68\" PR\n";
    let folder = Folder::with(&[("main.a68", program), ("Double.a68", DOUBLE)]);
    std::fs::create_dir(folder.path("lib")).unwrap();
    folder.write("lib/last.a68", b"print (whole (double (21), 0))");
    assert_eq!(folder.zam("run main.a68 -I lib").out.trim(), "42");

    let missing = folder.zam("run main.a68");
    assert_eq!(missing.status, 1);
    assert!(missing.err.contains("cannot read last.a68"), "{missing:?}");
    assert!(missing.err.contains("main.a68:2"), "{missing:?}");
}

#[test]
fn a_file_reads_its_neighbours_and_each_is_read_once() {
    let program = "PR read \"lib/outer.a68\" PR\nPR read \"lib/double.a68\" PR\n\
        print (whole (double (4), 0))";
    let folder = Folder::with(&[("main.a68", program)]);
    std::fs::create_dir(folder.path("lib")).unwrap();
    let outer = "PR READ \"double.a68\" PR PR READ \"outer.a68\" PR";
    folder.write("lib/outer.a68", outer.as_bytes());
    folder.write("lib/double.a68", DOUBLE.as_bytes());
    assert_eq!(folder.zam("run main.a68").out.trim(), "8");
}

#[test]
fn a_file_may_hold_any_part_of_a_program() {
    let program = "PR read \"open.a68\" PR n + 1, 0)) END";
    let folder = Folder::with(&[
        ("main.a68", program),
        ("open.a68", "BEGIN INT n = 6; print (whole ("),
    ]);
    assert_eq!(folder.zam("run main.a68").out.trim(), "7");
}

#[test]
fn errors_name_their_own_file_and_line() {
    let program = "PR read \"part.a68\" PR\nINT n = half (0);\nprint (n + TRUE)";
    let part = "SKIP;\nPROC half = (INT n) INT:\n  2 % n;\n";
    let folder = Folder::with(&[("main.a68", program), ("part.a68", part)]);
    let after_the_file = folder.zam("run main.a68");
    assert!(
        after_the_file.err.contains("main.a68:3"),
        "{after_the_file:?}"
    );

    folder.write("main.a68", program.replace("TRUE", "1").as_bytes());
    let at_run_time = folder.zam("run main.a68");
    assert_eq!(at_run_time.status, 3);
    assert!(at_run_time.err.contains("part.a68:3"), "{at_run_time:?}");

    folder.write("part.a68", part.replace("% n", "% m").as_bytes());
    let in_the_file = folder.zam("run main.a68");
    assert_eq!(in_the_file.status, 1);
    assert!(in_the_file.err.contains("part.a68:3:7"), "{in_the_file:?}");
}
