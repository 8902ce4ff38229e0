//! The routines in SAS against exact rationals, on both widths of the machine.

use num_rational::BigRational;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use zam_emulator::{Model, Size, Word};
use zam_sas::Alarm;

use crate::harness::Routines;
use crate::samples::{exact, ordinary, real, rounded, samples};

const MODELS: [Model; 2] = [Model::Zam2, Model::Zam2x];
/// An accumulator's place on the wide machine, beyond all code.
pub const SUM: i64 = 5000;

/// A third of the pairs nearly cancel.
fn pairs() -> impl Strategy<Value = (f64, f64)> {
    let near = (real(), -3..4i64, any::<bool>(), 0..40).prop_map(|(x, steps, minus, places)| {
        let y = f64::from_bits(
            x.abs()
                .to_bits()
                .saturating_add_signed(steps << places)
                .min(f64::MAX.to_bits()),
        );
        (x, if minus { -y } else { y })
    });
    prop_oneof![2 => (real(), real()), 1 => near]
}

fn operation(name: &str, x: &BigRational, y: &BigRational) -> BigRational {
    match &name[1..] {
        "ADD" => x + y,
        "SUB" => x - y,
        "MUL" => x * y,
        _ => x / y,
    }
}

#[test]
fn the_four_operations_round_once() {
    for name in ["RADD", "RSUB", "RMUL", "RDIV"] {
        let mut machines = MODELS.map(|model| Routines::new(&[name], model));
        for (case, (x, y)) in samples(4000, pairs()).into_iter().enumerate() {
            let routines = &mut machines[case % 2];
            if name == "RDIV" && y == 0.0 {
                assert_eq!(routines.call(name, &[x, y], 0), Err(Alarm::DivisionByZero));
                continue;
            }
            let value = operation(name, &exact(x), &exact(y));
            for way in -1..=1 {
                let got = routines.call(name, &[x, y], way).map(|()| routines.real(0));
                assert_eq!(
                    got,
                    rounded(&value, way).ok_or(Alarm::RealOverflow),
                    "{name} {x:e} {y:e} {way}"
                );
            }
        }
    }
}

fn root(x: f64, way: i64) -> f64 {
    let (nearest, square) = (x.sqrt(), exact(x.sqrt()).pow(2));
    match way {
        -1 if square > exact(x) => nearest.next_down(),
        1 if square < exact(x) => nearest.next_up(),
        _ => nearest,
    }
}

#[test]
fn roots_conversions_and_comparisons() {
    let mut machines =
        MODELS.map(|model| Routines::new(&["RSQRT", "FIX", "FLOAT", "COMPARE"], model));
    for (case, ((x, y), whole, places)) in
        samples(4000, (pairs(), -(1i64 << 35) + 1..1 << 35, 0..35))
            .into_iter()
            .enumerate()
    {
        let (routines, whole) = (&mut machines[case % 2], whole / (1i64 << places));
        let square = (whole as f64 * whole as f64).next_up();
        for way in -1..=1 {
            for x in [x.abs(), square, square.next_down()] {
                routines.call("RSQRT", &[x], way).unwrap();
                assert_eq!(routines.real(0), root(x, way), "{x:e} {way}");
            }
            for x in [x, whole as f64 + 0.5, whole as f64 + y % 1.0] {
                let wanted = [x.floor(), x.round_ties_even(), x.ceil()][(way + 1) as usize];
                let got = routines
                    .call("FIX", &[x], way)
                    .map(|()| routines.machine.registers.a);
                assert_eq!(
                    got.ok(),
                    (wanted.abs() < 2f64.powi(35)).then(|| Word::from_integer(wanted as i64)),
                    "{x:e} {way}"
                );
            }
        }
        routines
            .call_with("FLOAT", &[Word::from_integer(whole)], 0)
            .unwrap();
        assert_eq!(routines.real(0), whole as f64);
        routines.call("COMPARE", &[x, y], 0).unwrap();
        let sign = routines.machine.registers.a;
        assert_eq!(
            (sign.is_negative(), sign == Word::ZERO),
            (x < y, x == y),
            "{x:e} {y:e}"
        );
    }
    assert_eq!(machines[0].call("RSQRT", &[-1e-300], 0), Err(Alarm::Domain));
}

#[test]
fn intervals_are_tightest() {
    let bound = || prop_oneof![6 => real(), 6 => ordinary(), 1 => Just(0.0)];
    let interval = || (bound(), bound()).prop_map(|(a, b)| [a.min(b), a.max(b)]);
    for name in ["IADD", "ISUB", "IMUL", "IDIV", "ISQR", "ISQRT"] {
        let mut machines = MODELS.map(|model| Routines::new(&[name], model));
        for (case, (x, y)) in samples(800, (interval(), interval()))
            .into_iter()
            .enumerate()
        {
            let routines = &mut machines[case % 2];
            let got = routines
                .call(name, &[x, y].concat(), 0)
                .map(|()| [routines.real(0), routines.real(1)])
                .ok();
            let holds_zero = |[low, high]: [f64; 2]| low <= 0.0 && high >= 0.0;
            let values: Vec<BigRational> = match name {
                "ISQRT" if x[0] >= 0.0 => vec![exact(root(x[0], -1)), exact(root(x[1], 1))],
                "ISQR" => x
                    .iter()
                    .map(|&end| exact(end).pow(2))
                    .chain(holds_zero(x).then(BigRational::zero))
                    .collect(),
                _ if name == "ISQRT" || name == "IDIV" && holds_zero(y) => Vec::new(),
                _ => x
                    .iter()
                    .flat_map(|&a| y.map(|b| operation(name, &exact(a), &exact(b))))
                    .collect(),
            };
            let wanted = || {
                Some([
                    rounded(values.iter().min()?, -1)?,
                    rounded(values.iter().max()?, 1)?,
                ])
            };
            assert_eq!(got, wanted(), "{name} {x:?} {y:?}");
        }
    }
}

pub fn accumulators() -> Routines {
    Routines::new(
        &[
            "DOTMUL",
            "DOTADD",
            "DOTSUM",
            "DOTSIGN",
            "DOTROUND",
            "DOTBOUNDS",
        ],
        Model::Zam2x,
    )
}

pub fn clear(routines: &mut Routines, sum: i64) {
    routines
        .machine
        .write(2 * (sum as u32 + 1), Size::Long, Word::ZERO);
}

#[test]
fn dot_products_are_exact() {
    let mut routines = accumulators();
    let terms = || prop::collection::vec((real(), real()), 0..5);
    for (kept, cancelled, repeats) in samples(
        400,
        (terms(), terms(), prop_oneof![9 => Just(1), 1 => 30..200]),
    ) {
        [SUM, 2 * SUM]
            .into_iter()
            .for_each(|sum| clear(&mut routines, sum));
        let mut total = BigRational::zero();
        for &(x, y) in &cancelled {
            routines.call("DOTMUL", &[x, y], SUM).unwrap();
            routines.call("DOTMUL", &[y, x], 2 * SUM).unwrap();
        }
        for (place, &(x, y)) in kept.iter().enumerate() {
            (0..repeats).for_each(|_| {
                routines
                    .call(["DOTMUL", "DOTADD"][place % 2], &[x, y], SUM)
                    .unwrap()
            });
            total += exact(x) * exact([y, 1.0][place % 2]) * exact(repeats.into());
        }
        routines
            .call_with("DOTSUM", &[2 * SUM, -1].map(Word::from_integer), SUM)
            .unwrap();
        routines
            .call_with("DOTSUM", &[SUM, 1].map(Word::from_integer), SUM)
            .unwrap();
        total *= exact(2.0);
        for way in -1..=1 {
            let got = routines
                .call_with("DOTROUND", &[Word::from_integer(SUM)], way)
                .map(|()| routines.real(0));
            assert_eq!(
                got.ok(),
                rounded(&total, way),
                "{kept:?} {cancelled:?} {repeats} {way}"
            );
        }
        let bounds = routines
            .call_with("DOTBOUNDS", &[Word::from_integer(SUM)], 0)
            .map(|()| (routines.real(0), routines.real(1)));
        assert_eq!(bounds.ok(), rounded(&total, -1).zip(rounded(&total, 1)));
        routines.call_with("DOTSIGN", &[], SUM).unwrap();
        let sign = routines.machine.registers.a;
        assert_eq!(
            (sign.is_negative(), sign.magnitude() == 0),
            (total.is_negative(), total.is_zero())
        );
    }
}

#[test]
fn wide_numbers_keep_their_error_bounds() {
    let mut routines = Routines::new(&["WADD", "WSUB", "WMUL", "WDIV"], Model::Zam2);
    let wide = || {
        (real(), any::<u64>(), -40..40i64).prop_map(|(x, low, power)| {
            let first = zam_sas::real_words(if x == 0.0 { 1.0 } else { x })[0];
            [
                first,
                Word::new(false, [low >> 31, (1 << 33) - 1, 0][low as usize % 3]),
                Word::from_integer(power / (1 + low as i64 % 2 * 30)),
            ]
        })
    };
    let value = |[first, second, power]: [Word; 3]| {
        let size =
            exact(first.magnitude() as f64) * exact(2f64.powi(33)) + exact(second.integer() as f64);
        size * exact(if first.is_negative() { -1.0 } else { 1.0 })
            * exact(2.0).pow(power.integer() as i32 - 68)
    };
    for (x, y) in samples(1500, (wide(), wide())) {
        for name in ["WADD", "WSUB", "WMUL", "WDIV"] {
            routines.call_with(name, &[x, y].concat(), 0).unwrap();
            let (got, wanted) = (
                value([0, 1, 2].map(|number| routines.word(number))),
                operation(name, &value(x), &value(y)),
            );
            let allowed = if name == "WADD" || name == "WSUB" {
                value(x).abs().max(value(y).abs()) / exact(8.0)
            } else {
                wanted.abs()
            };
            assert!(
                (got - wanted).abs() <= allowed * exact(2f64.powi(-63)),
                "{name} {x:?} {y:?}"
            );
        }
    }
}
