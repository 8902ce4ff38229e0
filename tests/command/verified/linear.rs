//! Linear systems, eigenvalues and zeros of polynomials against exact rationals.

use num_rational::BigRational;
use num_traits::Zero;
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

use super::{assert_holds, exact, reals, run};
use crate::common::seeded;

/// By elimination, or `None` if the matrix is singular.
pub fn solve(matrix: &[f64], side: &[f64]) -> Option<Vec<BigRational>> {
    let rows = matrix.chunks(side.len()).zip(side);
    let mut rows: Vec<Vec<BigRational>> = rows
        .map(|(row, last)| row.iter().chain([last]).copied().map(exact).collect())
        .collect();
    for k in 0..side.len() {
        let pivot = (k..side.len()).find(|&row| !rows[row][k].is_zero())?;
        rows.swap(k, pivot);
        let unit: Vec<BigRational> = rows[k].iter().map(|entry| entry / &rows[k][k]).collect();
        for row in &mut rows {
            let factor = row[k].clone();
            for (entry, own) in row.iter_mut().zip(&unit) {
                *entry -= &factor * own;
            }
        }
        rows[k] = unit;
    }
    Some(rows.into_iter().map(|mut row| row.pop().unwrap()).collect())
}

/// The constant term comes first. Small whole zeros, times a power of two, keep it exact.
pub fn polynomial_with(zeros: &[f64]) -> Vec<f64> {
    let mut coefficients = vec![1.0];
    for zero in zeros {
        coefficients.insert(0, 0.0);
        for k in 1..coefficients.len() {
            coefficients[k - 1] -= zero * coefficients[k];
        }
    }
    coefficients
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn a_solution_is_enclosed_to_the_last_bit(
        mut matrix in reals(25),
        side in reals(5),
        nearness in 0..45,
    ) {
        for column in 0..5 {
            matrix[column] = matrix[5 + column] + matrix[column] / 2_f64.powi(nearness);
        }
        let got = run(
            "var A: rmatrix[0..4, 3..7]; b: rvector[1..5]; x: ivector[1..5];",
            "read(A, b); lss(A, b, x, code); show(code); show(x)",
            &[&matrix[..], &side].concat(),
        );
        prop_assert_eq!(got[0], 0.0);
        for (value, bounds) in solve(&matrix, &side).unwrap().iter().zip(got[1..].chunks(2)) {
            assert_holds(bounds, value, 2);
        }
    }

    #[test]
    fn a_singular_matrix_has_no_proof(rows in vec((-99..99).prop_map(f64::from), 12)) {
        let last_row = (0..4).map(|k| 3.0 * rows[k] - 7.0 * rows[4 + k] + rows[8 + k]);
        let matrix: Vec<f64> = rows.iter().copied().chain(last_row).collect();
        let codes = run(
            "var A: rmatrix[1..4, 1..4]; x: ivector[1..4]; Y: imatrix[1..4, 1..4];",
            "read(A);
             lss(A, rvector(A[*, 1]), x, code);
             show(code);
             inv(A, Y, code);
             show(code)",
            &matrix,
        );
        prop_assert!(codes[0] > 0.0 && codes[1] > 0.0);
    }

    #[test]
    fn a_system_at_the_ends_of_the_reals_gives_a_proof_or_a_code(
        matrix in reals(9),
        side in reals(3),
        twos in [prop_oneof![-1020..-980, 980..1015], prop_oneof![-20..20, 980..1015]],
    ) {
        let scaled = |entries: &[f64], twos: i32| -> Vec<f64> {
            entries.iter().map(|entry| entry * 2_f64.powi(twos)).collect()
        };
        let (matrix, side) = (scaled(&matrix, twos[0]), scaled(&side, twos[1]));
        let got = run(
            "var A: rmatrix[1..3, 1..3]; b: rvector[1..3]; x: ivector[1..3];",
            "read(A, b); lss(A, b, x, code); show(code); show(x)",
            &[&matrix[..], &side].concat(),
        );
        for (value, bounds) in solve(&matrix, &side).unwrap().iter().zip(got[1..].chunks(2)) {
            prop_assert!(got[0] > 0.0 || exact(bounds[0]) <= *value && *value <= exact(bounds[1]));
        }
    }

    #[test]
    fn all_zeros_of_a_polynomial_are_found_at_any_scale(
        zeros in btree_set(-20..20, 4),
        twos in -240..240,
    ) {
        let zeros: Vec<f64> = zeros.into_iter().map(|z| f64::from(z) * 2_f64.powi(twos)).collect();
        let got = run(
            "var p: rvector[0..4]; z: civector[1..4];",
            "read(p); polyzeros(p, z, code); show(code); for k := 1 to 4 do show(z[k])",
            &polynomial_with(&zeros),
        );
        prop_assert_eq!(got[0], 0.0);
        for zero in zeros {
            let mut found = got[1..].chunks(4);
            let own = found.find(|z| z[0] <= zero && zero <= z[1]).unwrap();
            prop_assert!(own[2] <= 0.0 && 0.0 <= own[3]);
            assert_holds(own, &exact(zero), 4);
        }
    }

    #[test]
    fn the_eigenvalue_of_a_companion_matrix_is_its_polynomials_zero(
        zeros in btree_set(1..20, 3),
        which in 0..3_usize,
    ) {
        let zeros: Vec<f64> = zeros.into_iter().map(f64::from).collect();
        let p = polynomial_with(&zeros);
        let rows = [[0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [-p[0], -p[1], -p[2]]];
        let got = run(
            "var A: rmatrix[1..3, 1..3]; guess: real; value: interval; v: ivector[1..3];",
            "read(A, guess); eigenpair(A, guess, value, v, code); show(code); show(value)",
            &[rows.concat(), vec![zeros[which] + 0.01]].concat(),
        );
        prop_assert_eq!(got[0], 0.0);
        assert_holds(&got[1..], &exact(zeros[which]), 4);
    }
}
