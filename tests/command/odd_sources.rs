//! Random and outsize sources end with a status, never with a panic.

use proptest::prelude::*;

use crate::common::*;

/// Runs random rows of a language's own symbols, after an opening that declares some of them.
fn survives(extension: &str, opening: &str, symbols: &'static str) {
    let symbol = prop::sample::select(symbols.split(' ').collect::<Vec<_>>());
    proptest!(seeded(150), |(row in prop::collection::vec(symbol, 1..14))| {
        let file = format!("p.{extension}");
        let folder = Folder::with(&[(&file, &format!("{opening}{}", row.join(" ")))]);
        let ran = folder.zam(&format!("run {file} --max-steps 100000"));
        prop_assert!(ran.status < 5 && !ran.err.contains("internal"), "{}", ran.err);
    });
}

#[test]
fn random_algol_68() {
    survives(
        "a68",
        "INT i; STRING s; UNION (INT, VOID) u; PROC f = (INT a) INT: a; ",
        "i s u f 1 0.5 \"a\" := ( ) ( ) [ ] + = , ; : | |: \
         INT REF VOID MODE OP A PROC HEAP NIL SKIP IS OF UPB print EXIT DO OD @",
    );
}

#[test]
fn random_formats_of_algol_68() {
    survives(
        "a68",
        "INT i := 2; FORMAT inner = $d$; printf (($",
        "d d z z s . e i + - a b c g r k l x y % 2 16 0 n(i) f(inner) (i) ( ) , \"a\" \
         $,1)) $,1)) $,-2.5)) $,\"ab\")) $,TRUE,2r1))",
    );
}

#[test]
fn random_iverson() {
    survives(
        "ivn",
        "x ← (1, 0)\nM ← (1, 0; 0, 1)\nk ← 1\n",
        "x x M k k 1 0 'a' ← → : , ; ( ) [ ] + - ⌊ ⌋ / / \\ ⊕ ⊥ ↑ ⇓ α ε ι ν ρ E . = ¬ \n",
    );
}

#[test]
fn random_pascal() {
    survives(
        "p",
        "program t; use i_ari; var x: real; v: rvector[1..2]; s: string; begin ",
        "x v s 1 0.5 'a' := ( ) [ ] * + , ; : . ^ #* ## \
         for to sum do if then with case of begin end end. write read intval nil in ..",
    );
}

#[test]
fn random_zurich() {
    survives(
        "zur",
        "1 => x; ",
        "x a_x f[x] 1 2: => := + / ( ) [ ] ; ;; : \
         FOR ... VARY IF = ALWAYS GO TO S END a1) CASE ELSE PRINT \n",
    );
}

#[test]
fn deep_and_long_formulae_in_zurich() {
    let zurich = Dialect("zur");
    let deep = format!("{}1", "(".repeat(20_000));
    zurich
        .run(&deep, "", "")
        .ends(1, &["nested more than", "p.zur:"]);
    // After a statement number each use of x is tested, which makes the code too long for zam2.
    let long = format!("1 => x; 1: PRINT[x{}]", " + x".repeat(1500));
    assert_eq!(zurich.run(&long, "", "").ends(0, &[]).out, "1501\n");
    let paged = zurich.run(&long, "--machine zam2", "");
    paged.ends(1, &["the program needs", "use --machine zam2x"]);
}
