//! Files of the host that a Pascal program reads and writes.

use crate::common::*;

#[test]
fn host_files_need_the_command_line() {
    let copy = "program c (source); var source, target: text; s: string; f: file of real; x: real;
        begin reset(source); read(source, s); rewrite(target, 'out'); writeln(target, s, s);
          rewrite(f, 'reals'); write(f, 0.1); reset(f); read(f, x); write(x = 0.1) end.";
    let folder = Folder::with(&[("c.p", copy), ("in.txt", "ab\r\ncd")]);
    folder
        .zam("run c.p --file source=in.txt")
        .ends(3, &["--file", "c.p:2"]);
    assert!(!folder.path("out").exists());
    assert_eq!(
        folder.ok("run c.p --file source=in.txt --file out --file reals"),
        "true"
    );
    assert_eq!(folder.read("out"), b"abab\n");
    assert!(folder.read("reals").starts_with(b"ZAM WORDS 1"));
    folder.write(
        "r.p",
        b"program r (f); var f: file of real; begin reset(f); write(f^:4:2) end.",
    );
    assert_eq!(folder.ok("run r.p --file f=reals"), "0.10");
}

#[test]
fn a_page_of_a_host_file_is_read_back_in_a_later_run() {
    let with_file = |statements: &str| {
        format!("program t(f, output); var f: text; c: char; begin {statements} end.")
    };
    let folder = Folder::with(&[
        (
            "write.pas",
            &with_file("rewrite(f); page(f); writeln(f, 'a')"),
        ),
        (
            "read.pas",
            &with_file("reset(f); while not eoln(f) do begin read(f, c); write(ord(c)) end"),
        ),
    ]);
    folder.ok("run write.pas --file f=pages");
    assert_eq!(words(&folder.ok("run read.pas --file f=pages")), "12 97");
}

#[test]
fn a_typed_file_has_a_word_for_each_packed_component() {
    let source = "program t(f, output);
        type entry = packed record name: packed array [1..2] of char; on: boolean; n: 0..9 end;
        var f: file of entry; e: entry;
        begin reset(f); read(f, e); write(e.name, e.on, e.n:1); rewrite(f); write(f, e) end.";
    let stored = words_file(&[b'o', b'k', 1, 7]);
    let folder = Folder::with(&[("t.pas", source)]);
    folder.write("f", &stored);
    assert_eq!(folder.ok("run t.pas --file f"), "oktrue7");
    assert_eq!(folder.read("f"), stored);
}

/// A typed file of version 1.
fn words_file(values: &[u8]) -> Vec<u8> {
    let words = values.iter().flat_map(|&value| [0, 0, 0, 0, value]);
    b"ZAM WORDS 1\n".iter().copied().chain(words).collect()
}

/// Copies one file of a type of components to another.
fn copier(component: &str) -> Folder {
    let source = format!(
        "program t(source, target); var source, target: file of {component};
        begin reset(source); rewrite(target);
          while not eof(source) do begin write(target, source^); get(source) end
        end."
    );
    Folder::with(&[("t.pas", &source)])
}

#[test]
fn a_file_of_bytes_is_read_and_written_as_it_is() {
    let every_byte = Vec::from_iter((0..=255).chain([255, 1, 255]));
    let of_reals = b"ZAM WORDS 1\n\x04\0\0\0\0\0\0\x04\0\0";
    let samples: [&[u8]; 7] = [
        &every_byte,
        b"",
        b"no line end",
        b"\xef\xbb\xbfwindows\r\n\x1a",
        b"\xff\xfeu\0t\0f\0",
        b"\xc5\xbc and a stray \xb3\n",
        of_reals,
    ];
    for component in ["char", "0..255"] {
        let folder = copier(component);
        for bytes in samples {
            folder.write("source", bytes);
            let ran = folder.zam("run t.pas --file target --file source");
            assert_eq!(ran.ends(0, &[]).err, "");
            assert_eq!(folder.read("target"), bytes);
            assert_eq!(folder.read("source"), bytes);
        }
    }
}

#[test]
fn a_file_of_bytes_of_version_1_opens() {
    let stored = include_bytes!("../stored/bytes-1.words");
    for component in ["char", "0..255"] {
        let folder = copier(component);
        folder.write("source", stored);
        folder.ok("run t.pas --file source --file target");
        assert_eq!(folder.read("target"), [0, 7, 200, 255]);
    }
}

#[test]
fn a_text_keeps_its_one_form_beside_a_file_of_bytes() {
    let source = "program t(output); var lines: text; bytes: file of char; n: integer;
        procedure count(name: char);
        begin
          reset(lines, name); n := 0;
          while not eof(lines) do begin get(lines); n := n + 1 end;
          write(n);
          reset(bytes, name); n := 0;
          while not eof(bytes) do begin get(bytes); n := n + 1 end;
          write(n)
        end;
        begin count('a'); count('b') end.";
    let folder = Folder::with(&[("t.p", source), ("a", "x\ny"), ("b", "x\r\ny\r\n")]);
    assert_eq!(words(&folder.ok("run t.p --file a --file b")), "4 3 4 6");
}
