//! What an ALGOL 68 program reaches outside the machine: the host's files, and standard error.

use crate::common::*;

const NUMBER_LINES: &str = r#"
FILE source, target;
IF open (source, "in", stand in channel) /= 0 THEN print ("none"); stop FI;
establish (target, "out.txt", stand back channel);
on logical file end (source, (REF FILE f) BOOL: GOTO done);
FOR count DO
  STRING line;
  get (source, (line, new line));
  putf (target, ($zd": "gl$, count, line))
OD;
done:
reset (target);
(STRING first; get (target, first); print (first))
"#;

#[test]
fn host_files_need_the_command_line() {
    let folder = Folder::with(&[("p.a68", NUMBER_LINES), ("in.txt", "żółw\r\ntwo")]);
    assert_eq!(folder.ok("run p.a68"), "none");
    assert_eq!(folder.ok("run p.a68 --file in=missing.txt"), "none");
    let refused = folder.zam("run p.a68 --file in=in.txt");
    refused.ends(3, &["may not use the file out.txt", "--file", "p.a68:9"]);
    assert!(!folder.path("out.txt").exists());

    assert_eq!(
        folder.ok("run p.a68 --file in=in.txt --file out.txt"),
        " 1: żółw"
    );
    assert_eq!(folder.read("out.txt"), " 1: żółw\n 2: two\n".as_bytes());
    assert_eq!(folder.read("in.txt"), "żółw\r\ntwo".as_bytes());
}

#[test]
fn a_missing_file_is_an_event() {
    let program = r#"FILE f; open (f, "data", stand in channel);
        on open error (f, (REF FILE own) BOOL: (print ("missing"); FALSE));
        get (f, LOC INT)"#;
    let ran = Folder::with(&[("p.a68", program)]).zam("run p.a68 --file data");
    assert_eq!(ran.out, "missing");
    ran.ends(3, &["the file data does not exist"]);
}

#[test]
fn stand_error_is_standard_error() {
    let program = r#"print ("a"); putf (stand error, ($"odd "dl$, 7)); print ("b")"#;
    let folder = Folder::with(&[("p.a68", program)]);
    let ran = folder.zam("run p.a68");
    assert_eq!((ran.status, &*ran.out, &*ran.err), (0, "ab", "odd 7\n"));
    // The ZAM-2 has one ribbon.
    assert_eq!(folder.ok("run p.a68 --machine zam2"), "AODD 7\nB");
}
