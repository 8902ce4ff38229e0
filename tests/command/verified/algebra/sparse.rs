//! Band and sparse systems against exact rationals and known solutions.

use proptest::collection::vec;
use proptest::prelude::*;

use super::super::linear::solve;
use super::super::{assert_holds, exact, reals};
use super::{holds, proved, run};
use crate::common::seeded;

/// `put` lists an entry, unless it is outside the matrix. `plant` makes b for the solution k / 3.
fn declarations(n: usize, a_row: usize) -> String {
    format!(
        "const n = {n};
         var A: sparse_matrix[1..{a_row} * n]; b, x: ivector[1..n]; d: integer; v: real;
         procedure put (i, j: integer; value: interval);
           begin
             if (j >= 1) and (j <= n) then
               begin count := count + 1; A[count] := entry(i, j, value) end
           end;
         procedure put (i, j: integer; value: real); begin put(i, j, intval(value)) end;
         procedure plant;
           var k: integer;
           begin
             for k := 1 to count do
               begin
                 b[A[k].row] := b[A[k].row] + A[k].value * A[k].column;
                 A[k].value := 3 * A[k].value
               end
           end;"
    )
}

const SOLVE: &str = "sparse_lss(A, b, x, code); show(code); show(x)";

#[track_caller]
fn assert_planted(printed: &[f64]) {
    for (bounds, k) in proved(printed).chunks(2).zip(1..) {
        assert_holds(bounds, &(exact(f64::from(k)) / exact(3.0)), 2);
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_band_is_solved_to_the_last_bit(band in reals(32), side in reals(8)) {
        let mut matrix = [0.0; 64];
        for (place, &value) in band.iter().enumerate() {
            let (row, column) = (place / 4, place / 4 + place % 4);
            if (1..=8).contains(&column) {
                matrix[8 * row + column - 1] = value;
            }
        }
        let got = run(
            "sparse",
            "var A: rmatrix[3..10, -1..2]; b: rvector[0..7]; x: ivector[5..12];",
            "read(A, b); band_lss(A, b, x, code); show(code); show(x)",
            &[&band[..], &side].concat(),
        );
        for (bounds, value) in proved(&got).chunks(2).zip(solve(&matrix, &side).unwrap()) {
            assert_holds(bounds, &value, 2);
        }
    }

    /// The diagonal decides which theorem applies. Wide data make an error in its bound show.
    #[test]
    fn the_solutions_of_corner_matrices_are_enclosed(
        others in vec((0..6_usize, -8..8), 18),
        signs in vec(prop::bool::ANY, 42),
    ) {
        let radius = 2_f64.powi(-12);
        for diagonal in [40.5, 9.5, 0.5] {
            let mut entries: Vec<_> = (0..6).map(|row| (row, row, diagonal)).collect();
            let others = others.iter().enumerate();
            entries.extend(others.map(|(k, &(column, value))| (k % 6, column, f64::from(value))));
            let puts = entries.iter().map(|(row, column, value)| {
                format!("put({row} + 1, {column} + 1, {value} + intval(-1, 1) / 4096);")
            });
            let statements = format!("{} b := 1; {SOLVE}", puts.collect::<String>());
            let got = run("sparse", &declarations(6, 4), &statements, &[]);
            for signs in signs.windows(24) {
                let mut matrix = [0.0; 36];
                for (&(row, column, value), &up) in entries.iter().zip(signs) {
                    matrix[6 * row + column] += value + if up { radius } else { -radius };
                }
                let solution = solve(&matrix, &[1.0; 6]).unwrap();
                prop_assert!(proved(&got).chunks(2).zip(&solution).all(|(x, y)| holds(x, y)));
            }
        }
    }
}

#[test]
fn each_theorem_serves_a_large_system() {
    let second = "put(k, k - 1, -1); put(k, k + 1, -1); put(k, k, 2)";
    let fourth = "put(k, k - 2, 1); put(k, k + 2, 1); put(k, k - 1, -4); put(k, k + 1, -4);
                  put(k, k, 6)";
    let indefinite = "put(k, k - 1, -1); put(k, k + 1, -1); put(k, k, 1.25)";
    let arrow = "put(k, k, 3); put(1, k, 1); put(k, 1, -1)";
    for row in [second, fourth, indefinite, arrow] {
        let statements = format!("for k := 1 to n do begin {row} end; plant; {SOLVE}");
        assert_planted(&run("sparse", &declarations(400, 5), &statements, &[]));
    }
}

/// Its complete factors are too full, and its first rows are not dominant.
#[test]
fn the_matrix_of_primes_is_solved() {
    let primes = (2..).filter(|n| (2..*n).all(|divisor| n % divisor != 0));
    let primes: Vec<f64> = primes.take(140).map(f64::from).collect();
    let statements = format!(
        "for k := 1 to n do
           begin
             read(v); put(k, k, v); d := 1;
             while d < n do begin put(k, k - d, 1); put(k, k + d, 1); d := 2 * d end
           end;
         plant; {SOLVE}"
    );
    assert_planted(&run("sparse", &declarations(140, 17), &statements, &primes));
}

#[test]
fn a_system_without_one_solution_gets_a_code_and_leaves_x() {
    let ring = "for k := 1 to n do
                  begin put(k, k, 2); put(k, 1 + k mod n, -1); put(1 + k mod n, k, -1) end";
    let diagonal = |value| format!("for k := 1 to n do put(k, k, {value})");
    for (entries, codes) in [
        (ring.into(), 1.0..=2.0),
        (format!("{ring}; b := 0"), 1.0..=2.0),
        (diagonal("intval(-1, 2)"), 1.0..=1.0),
        (diagonal("1e-300") + "; b := 1e300", 1.0..=1.0),
        (diagonal("1") + "; put(3, 3, -1)", 2.0..=2.0),
        ("put(1, 1, 1)".into(), 2.0..=2.0),
        (diagonal("1") + "; put(0, 1, 1)", 3.0..=3.0),
    ] {
        let statements = format!("b := 1; x := 7; {entries}; {SOLVE}");
        let got = run("sparse", &declarations(7, 3), &statements, &[]);
        assert!(codes.contains(&got[0]), "{entries}: {got:?}");
        assert_eq!(got[1..], [7.0; 14]);
    }
}
