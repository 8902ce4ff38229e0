//! Multiple-precision intervals against exact rationals and 192-bit functions.

use num_rational::BigRational;
use num_traits::Signed;
use proptest::prelude::*;

use super::super::precise::real;
use super::super::{assert_holds, exact, reals};
use super::{decimal, proved, run, run_for_text};
use crate::common::seeded;

/// The intervals that are printed, one to a line.
fn written(statements: &str, data: &[f64]) -> Vec<[BigRational; 2]> {
    let declarations = "var a, b: interval; x, y: mpinterval;";
    let printed = run_for_text("mpi_ari", declarations, statements, data);
    let bounds = |line: &str| {
        let (low, high) = line.trim_matches(['[', ']']).split_once(',').unwrap();
        [decimal(low), decimal(high)]
    };
    printed.lines().map(bounds).collect()
}

/// The error code and bounds from `evaluate`, for each formula.
fn evaluated(formulae: &[String]) -> Vec<f64> {
    let arms = formulae.iter().enumerate();
    let arms: String = arms.map(|(k, f)| format!("{k}: f := {f};")).collect();
    let declarations = format!(
        "var y: interval;
         function f (digits: integer): mpinterval;
           function p (x: real): mpinterval; begin p := precise(x, digits) end;
           begin case k of {arms} end end;"
    );
    let statements = format!(
        "for k := 0 to {} do begin y := 7; evaluate(f, y, code); show(code); show(y) end",
        formulae.len() - 1
    );
    run("mpi_ari", &declarations, &statements, &[])
}

const FUNCTIONS: &str = "sqrt exp exp2 exp10 ln log2 log10 sin cos tan cot arcsin arccos arctan \
                         arccot sinh cosh tanh coth arsinh arcosh artanh arcoth";

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn an_operation_encloses_its_range_closely(ends in reals(4), digits in 40..90) {
        let statements = format!(
            "read(a, b); x := precise(a +* b, {digits}); read(a, b); y := a +* b;
             writeln(x + y); writeln(x - y); writeln(x * y);
             writeln(x / b); writeln(b / inf(x)); writeln(power(x, 7))"
        );
        // Whole numbers are read exactly.
        let ends: Vec<f64> = ends.iter().map(|end| (end * 1e12).round()).collect();
        let [a, b, c, d] = [0, 1, 2, 3].map(|k| exact(ends[k]));
        let ranges = [
            vec![&a + &c, &a + &d, &b + &c, &b + &d],
            vec![&a - &c, &a - &d, &b - &c, &b - &d],
            vec![&a * &c, &a * &d, &b * &c, &b * &d],
            vec![&a / &d, &b / &d],
            vec![&d / (&a).min(&b)],
            vec![a.pow(7), b.pow(7)],
        ];
        let got = written(&statements, &ends);
        prop_assert_eq!(got.len(), ranges.len());
        let unit = exact(10.0).pow(2 - digits);
        for ([low, high], corners) in got.iter().zip(&ranges) {
            let (least, most) = (corners.iter().min().unwrap(), corners.iter().max().unwrap());
            prop_assert!(low <= least && least - low <= least.abs() * &unit);
            prop_assert!(high >= most && high - most <= most.abs() * &unit);
        }
    }
}

proptest! {
    #![proptest_config(seeded(2))]

    /// Each value is taken less a real near it, so that its next sixteen digits show.
    #[test]
    fn a_function_is_right_beyond_a_real(small in 0.01..0.99_f64, large in 1.1..200.0) {
        let mut cases = Vec::new();
        for name in FUNCTIONS.split_whitespace() {
            let arguments = match name {
                "arcsin" | "arccos" | "artanh" => [small, -small],
                "arcosh" | "arcoth" => [large, 1.0 + small],
                "sqrt" | "ln" | "log2" | "log10" => [small * 1e-290, large],
                "sin" | "cos" | "tan" | "cot" => [-small, large * 1e20],
                "tanh" | "coth" => [small, -1.0 - small],
                _ => [small, -large],
            };
            cases.extend(arguments.map(|x| (name, x)));
        }
        let plain = cases.iter().map(|(name, x)| format!("show({name}({x:e}));"));
        let near = run("mpi_ari", "", &plain.collect::<String>(), &[]);
        let formula = |((name, x), near)| format!("{name}(p({x:e})) - ({near:e})");
        let formulae: Vec<_> = cases.iter().copied().zip(near.clone()).map(formula).collect();
        let got: Vec<f64> = formulae.chunks(10).flat_map(evaluated).collect();
        for (k, &(name, x)) in cases.iter().enumerate() {
            let rest = real(x).apply(name) - real(near[k]);
            prop_assert!(rest.is_within(proved(&got[3 * k..])), "{}", formulae[k]);
        }
    }
}

#[test]
fn identities_hold_to_hundreds_of_digits() {
    let statements = "x := precise('1.7e0', 300);
        writeln(exp(ln(x))); writeln(sqr(sqrt(x))); writeln(tan(arctan(x)));
        writeln(x * 2 * sin(precise_pi(300) / 6)); writeln(power(sqr(x), precise('.5', 0)))";
    let got = written(statements, &[]);
    assert_eq!(got.len(), 5);
    for [low, high] in got {
        assert!(low <= decimal("1.7E0") && decimal("1.7E0") <= high);
        assert!(high - low < decimal("1.0E-298"));
    }
}

#[test]
fn mullers_recurrence_is_followed_to_the_last_bit() {
    let declarations = "var y: interval;
        function f (digits: integer): mpinterval;
          var u, v, w: mpinterval; n: integer;
          begin
            u := precise(2, digits); v := precise(-4, digits);
            for n := 2 to count do
              begin w := 111 - 1130 / v + 3000 / (v * u); u := v; v := w end;
            f := v
          end;";
    for n in [30, 80] {
        let statements = format!("count := {n}; evaluate(f, y, code); show(code); show(y)");
        let term = |n| exact(4.0) * exact(5.0).pow(n) - exact(3.0) * exact(6.0).pow(n);
        let got = run("mpi_ari", declarations, &statements, &[]);
        assert_holds(proved(&got), &(term(n + 1) / term(n)), 2);
    }
}

#[test]
fn what_has_no_value_among_the_reals_gets_a_code() {
    let formulae = [
        "1 / (p(1) / 3 * 3 - 1)",
        "0 * sqrt(p(-1))",
        "ln(p(0))",
        "sin(ln(p(-2)))",
        "arcsin(p(2))",
        "p(1e300) * 1e300",
        "exp(p(1e300))",
        "power(p(1e300), maxint)",
        "precise('1.2.3', digits)",
        "precise('1e', digits)",
        "precise('', digits)",
    ];
    let got = evaluated(&formulae.map(String::from));
    assert_eq!(got, [2.0, 7.0, 7.0].repeat(formulae.len()));
}

#[test]
fn zero_tiny_and_wide_values_are_enclosed() {
    let formulae = [
        "p(1) / 3 * 3 - 1",
        "exp(p(-1e300))",
        "-power(p(1e-300), maxint)",
        "arctan(power(p(1e-300), maxint)) + 1",
        "p(1) + intval(0, 1)",
    ];
    let tiny = 0_f64.next_up();
    let wanted = [
        [0.0, -tiny, tiny],
        [0.0, 0.0, tiny],
        [0.0, -tiny, 0.0],
        [0.0, 1_f64.next_down(), 1_f64.next_up()],
        [1.0, 1.0, 2.0],
    ];
    assert_eq!(evaluated(&formulae.map(String::from)), wanted.concat());
}
