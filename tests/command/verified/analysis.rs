//! Differential and integral equations, minima and singular integrals with known solutions.

use proptest::prelude::*;

use super::formulae::{Formula, formula};
use super::precise::{Real, real};
use crate::common::{Dialect, numbers, seeded};

/// The program must print the error code 0, and then a narrow enclosure of each value.
#[track_caller]
fn assert_encloses(source: &str, data: &str, values: &[Real]) {
    let printed = numbers(&Dialect("p").run(source, "", data).ends(0, &[]).out);
    assert_eq!(printed[0], 0.0, "the error code of {source}");
    assert_eq!(printed.len(), 1 + 2 * values.len());
    for (bounds, value) in printed[1..].chunks(2).zip(values) {
        assert!(value.is_within(bounds), "{bounds:?} from {source}");
        let widest = 1e-9 * bounds[0].abs().max(1.0);
        assert!(bounds[1] - bounds[0] <= widest, "{bounds:?} from {source}");
    }
}

#[track_caller]
fn assert_solves(problem: &str, g: &Formula, r: f64, values: &[Real]) {
    let source = include_str!("analysis.p")
        .replace("FORMULA", &g.to_string())
        .replace("SLOPE", &g.derivative().to_string())
        .replace("PROBLEM", problem);
    assert_encloses(&source, &format!("{r:e}\n"), values);
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn initial_value_problems(g in formula(), r in 0.25..0.75_f64) {
        let end = [g.at(-1.0) - g.at(0.0), real(-r).apply("exp")];
        assert_solves("initial_value_problem", &g, r, &end);
    }

    #[test]
    fn boundary_value_problems(g in formula(), r in 0.25..0.75_f64) {
        assert_solves("boundary_value_problem", &g, r, &[g.at(0.25), real(r)]);
    }

    #[test]
    fn minima_at_two_places(g in formula(), r in 0.25..0.75_f64) {
        let values = [real(r), real(-r), g.at(-r), real(r), g.at(r)];
        assert_solves("two_minimisers", &g, r, &values);
    }

    #[test]
    fn integral_equations(g in formula(), r in 0.25..0.75_f64) {
        assert_solves("integral_equation", &g, r, &[real(r / 2.0).apply("exp")]);
    }

    /// The integrand is the derivative of x^(p + 1) g(x).
    #[test]
    fn singular_integrals(g in formula(), sixteenths in -15..16) {
        let p = f64::from(sixteenths) / 16.0;
        let source = format!(
            "program test; use i_ari, singular_integrals;
             var area: interval; code: integer;
             function fixed (value: real): taylor; begin fixed := value end;
             function f (x: taylor): taylor; begin f := ({p} + 1) * {g} + x * {} end;
             begin
               integrate(f, 0, 0.25, algebraic({p}), regular, 1e-9, area, code);
               writeln(code, ' ', area.inf:26, ' ', area.sup:26)
             end.",
            g.derivative()
        );
        let integral = real(-2.0 * (p + 1.0)).apply("exp2") * g.at(0.25);
        assert_encloses(&source, "", &[integral]);
    }
}

const FUNCTIONS: &str = "sqr abs sqrt exp exp2 exp10 ln log2 log10 sin cos tan cot arcsin arccos \
    arctan arccot sinh cosh tanh coth arsinh arcosh artanh arcoth power";

/// The value and two derivatives of F(x^2) by differences, whose error is near 2^-100.
fn by_differences(name: &str, x: f64) -> [Real; 3] {
    let step = || real(2_f64.powi(-50));
    let at = |x: Real| match name {
        "power" => (x.apply("ln") * real(-1.5)).apply("exp"),
        _ => x.apply("sqr").apply(name),
    };
    let [below, middle, above] = [-1.0, 0.0, 1.0].map(|side| at(real(x) + real(side) * step()));
    let slope = (above.clone() - below.clone()) / (real(2.0) * step());
    let bend = (above + below - real(2.0) * middle.clone()) / step().apply("sqr");
    [middle, slope, bend]
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn every_function_has_its_derivatives_in_both_arithmetics(r in 0.2..0.9_f64) {
        let (mut routines, mut calls, mut values) = (String::new(), String::new(), Vec::new());
        for name in FUNCTIONS.split_whitespace() {
            let x = if matches!(name, "arcosh" | "arcoth") { r + 1.0 } else { r };
            let exponent = if name == "power" { ", -0.75" } else { "" };
            routines += &format!(
                "function of_{name} (var x: term_vector): term;
                   begin of_{name} := {name}(sqr(x[1]){exponent}) end;\n"
            );
            calls += &format!(
                "x[1] := rval('{x:e}');
                 show_both({name}(sqr(variable(x[1], 2)){exponent}), of_{name});\n"
            );
            // Those of a polynomial may be reals, which the differences miss.
            let precise = match name {
                "abs" => [real(x) * real(x), real(2.0 * x), real(2.0)],
                "sqrt" => [real(x), real(1.0), real(0.0)],
                _ => by_differences(name, x),
            };
            values.extend(precise.into_iter().flat_map(|value| [value.clone(), value]));
        }
        let source = format!(
            "program test; use i_ari, derivatives, optimisation;
             var x: ivector[1..1];
             procedure show (x: interval); begin writeln(x.inf:26, ' ', x.sup:26) end;
             procedure show_both (u: taylor; function f (var x: term_vector): term);
               var value: interval; slope: ivector[1..1]; bend: imatrix[1..1, 1..1]; code: integer;
               begin
                 differentiate(f, x, value, slope, bend, code);
                 if code <> 0 then halt(code);
                 show(derivative(u, 0)); show(value);
                 show(derivative(u, 1)); show(slope[1]);
                 show(derivative(u, 2)); show(bend[1,1])
               end;
             {routines}
             begin writeln(0); {calls} end."
        );
        assert_encloses(&source, "", &values);
    }
}
