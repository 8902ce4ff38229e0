//! Polynomials of intervals, and in several variables, against exact rationals.

use num_rational::BigRational;
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

use super::super::linear::polynomial_with;
use super::super::{assert_holds, exact, reals};
use super::{decimal, holds, proved, run};
use crate::common::seeded;

const ONE_VARIABLE: &str = "
    var p: ivector[1..5]; q: civector[0..4]; zeros: civector[1..4]; y: interval; z: cinterval;
        a, b: real;
    procedure read_p; begin for k := 1 to 5 do begin read(a, b); p[k] := a +* b end end;";

/// The least and the greatest sum of the weights, each times one of its pair of factors.
fn range(pairs: &[f64], weights: &[BigRational]) -> [BigRational; 2] {
    [Ord::min, Ord::max].map(|extreme: fn(BigRational, BigRational) -> BigRational| {
        let terms = pairs.chunks(2).zip(weights);
        let term = |(pair, w): (&[f64], _)| extreme(exact(pair[0]) * w, exact(pair[1]) * w);
        terms.map(term).sum()
    })
}

#[track_caller]
fn assert_is_range(bounds: &[f64], [low, high]: &[BigRational; 2]) {
    assert_holds(&[bounds[0], bounds[0].next_up().next_up()], low, 2);
    assert_holds(&[bounds[1].next_down().next_down(), bounds[1]], high, 2);
}

proptest! {
    #![proptest_config(seeded(5))]

    #[test]
    fn the_values_of_interval_coefficients_are_their_range(pairs in reals(10), t in -2.0..2.0_f64) {
        let statements = "read_p; read(a);
            polyval(p, a, y, code); show(code); show(y);
            polyval(p, a + intval(0, 0.25), y, code); show(code); show(y);
            q := compl(p, p); polyval(q, compl(0, a), z, code); show(code); show(z)";
        let data = [&pairs[..], &[t]].concat();
        let got = run("interval_polynomials", ONE_VARIABLE, statements, &data);
        let powers = [0, 1, 2, 3, 4].map(|k| exact(t).pow(k));
        let values = range(&pairs, &powers);
        assert_is_range(proved(&got), &values);
        prop_assert!(values.iter().all(|value| holds(proved(&got[3..]), value)));
        // The signs of the real part of (1 + i) i^k.
        let turned = powers.iter().zip([1.0, -1.0, -1.0, 1.0, 1.0]).map(|(w, s)| w * exact(s));
        let values = range(&pairs, &turned.collect::<Vec<_>>());
        prop_assert!(values.iter().all(|value| holds(proved(&got[6..]), value)));
    }

    /// The polynomial with the known zeros is a corner of the data.
    #[test]
    fn the_zeros_of_a_corner_polynomial_are_enclosed(
        zeros in btree_set(-6..6, 4),
        offsets in vec(-4..4, 5),
    ) {
        let zeros: Vec<f64> = zeros.into_iter().map(f64::from).collect();
        let pairs = polynomial_with(&zeros).into_iter().zip(offsets);
        let mut data: Vec<f64> = pairs.flat_map(|(c, d)| [c, c + f64::from(d) / 1e6]).collect();
        data.push(zeros[1] + 0.05);
        let statements = "read_p; read(a);
            polyzero(p, a, y, code); show(code); show(y);
            q := compl(1, 2) * p; polyzeros(q, zeros, code); show(code);
            for k := 1 to 4 do show(zeros[k])";
        let got = run("interval_polynomials", ONE_VARIABLE, statements, &data);
        prop_assert!(holds(proved(&got), &exact(zeros[1])) && got[2] - got[1] < 0.01);
        for zero in zeros {
            let has_it = |z: &&[f64]| holds(z, &exact(zero)) && holds(&z[2..], &exact(0.0));
            prop_assert_eq!(proved(&got[3..]).chunks(4).filter(has_it).count(), 1);
        }
    }

    #[test]
    fn a_value_in_several_variables_is_tight(
        pairs in reals(12),
        exponents in vec(0..6, 18),
        x in reals(3),
    ) {
        let declarations = "var p: ivector[1..6]; e: exponent_matrix[0..5, 2..4];
            x: rvector[1..3]; y: interval; a, b: real;";
        let statements = "for k := 1 to 6 do begin read(a, b); p[k] := a +* b end;
            for k := 0 to 17 do begin read(a); e[k div 3, 2 + k mod 3] := round(a) end;
            read(x); polyval(p, e, x, y, code); show(code); show(y);
            polyval(p, e, x +* (-x), y, code); show(code); show(y)";
        let powers: Vec<f64> = exponents.iter().copied().map(f64::from).collect();
        let data = [&pairs[..], &powers, &x].concat();
        let got = run("multivariate", declarations, statements, &data);
        let product = |row: &[i32]| row.iter().zip(&x).map(|(&n, &x)| exact(x).pow(n)).product();
        let values = range(&pairs, &exponents.chunks(3).map(product).collect::<Vec<_>>());
        assert_is_range(proved(&got), &values);
        prop_assert!(values.iter().all(|value| holds(proved(&got[3..]), value)));
    }
}

#[test]
fn a_square_that_cancels_is_exact_and_an_overflow_gets_a_code() {
    let declarations =
        "var p: rvector[1..3]; e: exponent_matrix[1..3, 1..2]; x: rvector[1..2]; y: interval;";
    let statements = "read(p, x); e[1,1] := 4; e[2,1] := 2; e[2,2] := 2; e[3,2] := 4;
        polyval(p, e, x / 524288, y, code); show(code); show(y);
        polyval(p, e, x * 1e200, y, code); show(code)";
    let data = [1.0, -4.0, 4.0, 665857.0, 470832.0];
    let got = run("multivariate", declarations, statements, &data);
    assert_holds(proved(&got), &exact(2.0).pow(-76), 2);
    assert_eq!(got[3], 2.0);
}

/// The least and the greatest zero are mpmath's, at two corners.
#[test]
fn a_set_of_real_zeros_is_enclosed_to_its_last_bits() {
    let statements = "p[4] := 1; p[2] := -2 + intval(-1, 1) / 1048576; p[1] := p[2] - 3;
        polyzero(p, 2, y, code); show(code); show(y)";
    let got = run("interval_polynomials", ONE_VARIABLE, statements, &[]);
    let ends = ["2.094551217132442470165E0", "2.094551745952177178484E0"];
    assert_is_range(proved(&got), &ends.map(decimal));
}

#[test]
fn zeros_that_may_meet_or_be_missing_get_a_code() {
    let statements = "p[1] := intval(-0.5, 0.25); p[3] := 1;
        polyzero(p, 0.3, y, code); show(code);
        p[5] := intval(-1, 2); polyzeros(p, zeros, code); show(code);
        p[5] := 1; polyzeros(p, zeros, code); show(code);
        p[1] := 1; polyzero(p, 0.3, y, code); show(code);
        polyval(p, 1e100, y, code); show(code)";
    let got = run("interval_polynomials", ONE_VARIABLE, statements, &[]);
    assert_eq!(got, [1.0, 2.0, 1.0, 1.0, 2.0]);
}
