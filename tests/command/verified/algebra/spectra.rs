//! Eigenvalues and eigenvectors of matrices that are made from them exactly.

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

use super::super::{assert_holds, exact};
use super::{decimal, holds, proved, run};
use crate::common::seeded;

/// `mix` is a similarity in whole numbers, which X follows: A X = X D stays true.
const GENERAL: &str = "
    var A, X: cmatrix[0..3, 0..3]; B, V: cimatrix[1..4, 1..4]; values, u: civector[1..4];
        z: cinterval; i, j: integer;
    procedure mix;
      var i, j, step: integer; factor: complex;
      begin
        X := id(X);
        for step := 0 to 7 do
          begin
            read(factor.re, factor.im);
            i := step mod 4; j := (i + 1 + step div 4) mod 4;
            A[i] := A[i] + factor * A[j];
            X[i] := X[i] + factor * X[j];
            A[*,j] := cvector(A[*,j]) - factor * cvector(A[*,i])
          end
      end;
    procedure show_all; begin show(code); for k := 1 to 4 do show(values[k]) end;";

/// H is a reflection whose entries are exact, so H D H is symmetric with the eigenvalues of D.
const SYMMETRIC: &str = "
    var H, D: rmatrix[1..8, 1..8]; S, V: imatrix[1..8, 1..8]; values, u: ivector[1..8];
        y: interval;
    procedure make;
      begin
        H := -0.25; H := H + id(H);
        for k := 1 to 8 do read(D[k,k]);
        S := H * D * H
      end;";

fn floats(whole: impl IntoIterator<Item = i32>) -> Vec<f64> {
    whole.into_iter().map(f64::from).collect()
}

fn is_near(bounds: &[f64], value: f64, width: f64) -> bool {
    holds(bounds, &exact(value)) && bounds[1] - bounds[0] <= width
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn complex_eigenpairs_are_enclosed(
        real_parts in btree_set(-9..9, 4),
        imaginary_parts in vec(-9..9, 4),
        factors in vec(-1..=1, 16),
    ) {
        let pairs = real_parts.into_iter().zip(imaginary_parts);
        let wanted = floats(pairs.flat_map(|(re, im)| [re, im]));
        let statements = "for k := 0 to 3 do read(A[k,k].re, A[k,k].im);
            z := A[2,2]; mix;
            eigenpairs(A, values, V, code); show_all;
            eigenpair(A, mid(z) + 0.3, z, u, code); show(code); show(z);
            for i := 1 to 4 do
              for j := 1 to 4 do
                begin
                  show(u[i] * X[j - 1, 2] - u[j] * X[i - 1, 2]);
                  for k := 1 to 4 do show(V[i,k] * X[j - 1, k - 1] - V[j,k] * X[i - 1, k - 1])
                end;
            show(sup(abs(u[1]) + abs(u[2]) + abs(u[3]) + abs(u[4])))";
        let got = run("spectra", GENERAL, statements, &[wanted.clone(), floats(factors)].concat());
        for (bounds, &part) in proved(&got).chunks(2).zip(&wanted) {
            prop_assert!(is_near(bounds, part, 4e-15), "{bounds:?} for {part}");
        }
        let single = proved(&got[17..]);
        prop_assert!(is_near(single, wanted[4], 4e-15) && is_near(&single[2..], wanted[5], 4e-15));
        // Vectors are parallel if these minors vanish.
        let (size, minors) = single[4..].split_last().unwrap();
        prop_assert!(*size >= 1.0 && minors.chunks(2).all(|minor| is_near(minor, 0.0, 1e-12)));
    }

    /// The matrix with the known eigenvalues is a corner of the data, far from their middle.
    #[test]
    fn the_eigenvalues_of_a_corner_matrix_are_enclosed(
        factors in vec(-1..=1, 16),
        offsets in vec(-1..=1, 32),
    ) {
        let statements = "for k := 0 to 3 do A[k,k] := compl(10 * k, k); mix;
            for i := 0 to 3 do
              for j := 0 to 3 do
                begin read(z.re, z.im); B[i + 1, j + 1] := A[i,j] +* (A[i,j] + z / 65536) end;
            eigenpairs(B, values, V, code); show_all;
            eigenpair(B, compl(21, 2), z, u, code); show(code); show(z)";
        let got = run("spectra", GENERAL, statements, &floats([factors, offsets].concat()));
        let bounds = [&proved(&got)[..16], proved(&got[17..])].concat();
        for (bounds, part) in bounds.chunks(2).zip(floats([0, 0, 10, 1, 20, 2, 30, 3, 20, 2])) {
            prop_assert!(is_near(bounds, part, 0.5), "{bounds:?} for {part}");
        }
    }

    #[test]
    fn a_defective_eigenvalue_is_enclosed_and_has_no_vector(factors in vec(-1..=1, 16)) {
        let statements = "for k := 0 to 2 do A[k,k] := 3; A[0,1] := 1; A[1,2] := 1; A[3,3] := 8;
            mix; eigenvalues(A, values, code); show_all;
            eigenpairs(A, values, V, code); show(code);
            eigenpair(A, compl(3), z, u, code); show(code)";
        let got = run("spectra", GENERAL, statements, &floats(factors));
        for (bounds, part) in proved(&got).chunks(2).zip(floats([3, 0, 3, 0, 3, 0, 8, 0])) {
            prop_assert!(is_near(bounds, part, 0.01), "{bounds:?} for {part}");
        }
        prop_assert!(got[17] == 2.0 && got[18] > 0.0);
    }

    #[test]
    fn a_symmetric_matrix_has_its_eigenvalues_in_order(mut diagonal in vec(-4..4, 8)) {
        diagonal[0] = diagonal[7];
        let statements = "make; eigenvalues(mid(S), values, code); show(code); show(values);
            for k := 1 to 8 do S[k,k] := S[k,k] + intval(0, 0.75);
            eigenvalues(S, values, code); show(code); show(values);
            eigenpairs(mid(S), values, V, code); show(code)";
        let got = run("spectra", SYMMETRIC, statements, &floats(diagonal.clone()));
        diagonal.sort_unstable();
        for (k, value) in floats(diagonal).into_iter().enumerate() {
            prop_assert!(is_near(&proved(&got)[2 * k..], value, 2e-14));
            let wide = &proved(&got[17..])[2 * k..];
            prop_assert!(is_near(wide, value, 0.76) && is_near(wide, value + 0.75, 0.76));
        }
        prop_assert_eq!(got[34], 2.0);
    }
}

#[test]
fn the_vectors_of_a_symmetric_matrix_are_enclosed_to_the_last_bit() {
    let statements = "make; eigenpairs(S, values, V, code); show(code);
        for k := 1 to 8 do show(V[k])";
    let got = run("spectra", SYMMETRIC, statements, &floats(1..=8));
    for (place, bounds) in proved(&got).chunks(2).enumerate() {
        let thirds = if place % 9 == 0 { 3.0 } else { -1.0 };
        assert_holds(bounds, &(exact(thirds) / exact(3.0)), 2);
    }
}

/// The ends of the range are mpmath's, at two corners.
#[test]
fn the_range_of_a_spring_system_is_enclosed_closely() {
    let statements = "for k := 1 to 4 do S[k,k] := 1000 + 2000 * k + intval(-1, 1) * (15 + 10 * k);
        for k := 1 to 3 do
          begin
            S[k, k + 1] := -1000 - 1000 * k + intval(-1, 1) * (10 + 5 * k);
            S[k + 1, k] := S[k, k + 1]
          end;
        eigenvalues(S, values, code); show(code); show(values[4]);
        eigenpair(S, 12000, y, values, code); show(code); show(y)";
    let declarations = "var S: imatrix[1..4, 1..4]; values: ivector[1..4]; y: interval;";
    let got = run("spectra", declarations, statements, &[]);
    for bounds in [proved(&got), proved(&got[3..])] {
        assert!(holds(bounds, &decimal("1.256083771519944548969E4")));
        assert!(holds(bounds, &decimal("1.272022727232740622558E4")));
        assert!(bounds[1] - bounds[0] < 1.1 * 159.39);
    }
}

#[test]
fn what_cannot_be_proved_gets_a_code() {
    let declarations = "var A: imatrix[1..2, 1..2]; values: ivector[1..2]; y: interval;";
    let statements = "A[1,2] := 1; A[2,1] := -1;
        eigenvalues(A, values, code); show(code);
        eigenpair(A, 0, y, values, code); show(ord(code > 0));
        A := 1e308; eigenvalues(A, values, code); show(code);
        A := intval(-1, 1); eigenpair(A, 0, y, values, code); show(ord(code > 0))";
    let got = run("spectra", declarations, statements, &[]);
    assert_eq!(got, [3.0, 1.0, 1.0, 1.0]);
}
