//! The numbers of any precision, against exact rationals and a peer with more digits.

use astro_float::{BigFloat, Consts, Radix, RoundingMode};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use zam_backend::runtime::BIG_NUMBERS;
use zam_backend::{Description, Module, NUMBER_ROUTINES};
use zam_emulator::{Machine, Model, Size, Stop, Word};
use zam_sas::Program;
use zam_source::SourceFile;

const BILLION: i64 = 1_000_000_000;
const PEER_BITS: usize = 1536;

/// The sign, the lowest place, and the limbs from there.
#[derive(Clone, Debug)]
struct Big(i64, i64, Vec<i64>);

fn billions(place: i64) -> BigRational {
    BigRational::from_integer(BILLION.into()).pow(place as i32)
}

impl Big {
    fn high(&self) -> i64 {
        self.1 + self.2.len() as i64
    }

    fn digits(&self) -> BigInt {
        let limbs = self.2.iter().rev();
        limbs.fold(BigInt::zero(), |sum, limb| sum * BILLION + limb) * self.0
    }

    fn exact(&self) -> BigRational {
        billions(self.1) * self.digits()
    }

    fn for_peer(&self, constants: &mut Consts) -> BigFloat {
        let text = format!("{}e{}", self.digits(), 9 * self.1);
        BigFloat::parse(&text, Radix::Dec, PEER_BITS, RoundingMode::None, constants)
    }
}

/// Limbs at the ends of their range make the carries and the wrong guesses.
fn numbers(places: std::ops::Range<i64>, most_limbs: usize) -> impl Strategy<Value = Big> {
    let edges = prop::sample::select(vec![0, 1, BILLION / 2, BILLION / 2 - 1, BILLION - 1]);
    let limbs = prop::collection::vec(prop_oneof![edges, 0..BILLION], 0..=most_limbs);
    (any::<bool>(), places, limbs).prop_map(|(is_negative, high, mut limbs)| {
        let Some(last) = limbs.len().checked_sub(1) else {
            return Big(0, 0, limbs);
        };
        limbs[0] = limbs[0].max(1);
        limbs[last] = limbs[last].max(1);
        let sign = if is_negative { -1 } else { 1 };
        Big(sign, high - limbs.len() as i64, limbs)
    })
}

fn samples<S: Strategy>(count: usize, strategy: S) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    let sample = |_| strategy.new_tree(&mut runner).unwrap().current();
    (0..count).map(sample).collect()
}

/// A program that works out one expression in `a`, `b`, `kept` and `way`.
struct Calculator {
    program: Program,
    machine: Machine,
}

impl Calculator {
    fn new(expression: &str) -> Calculator {
        let source = format!(
            "global a[64]  global b[64]  global kept  global way  global result[256]
             routine main() {{
                 var x = {expression}
                 move(result, x, x.BIG_COUNT + BIG_LIMBS)
                 result[255] = a[0] + b[0] + kept + way  # An unused variable has no cell.
             }}"
        );
        let module = Module::parse(&SourceFile::new("test.zir", source)).unwrap();
        let model = Model::Zam2x;
        let translation =
            zam_backend::translate(module, Description::default(), BIG_NUMBERS, model)
                .unwrap_or_else(|error| panic!("{error}"));
        let program = zam_sas::assemble(&translation.sas, model, NUMBER_ROUTINES).unwrap();
        let machine = program.image().boot().unwrap();
        Calculator { program, machine }
    }

    fn address(&self, name: &str, offset: usize) -> u32 {
        let symbol = self.program.chapters()[0].symbol(None, name).unwrap();
        symbol.address + 2 * offset as u32
    }

    fn set(&mut self, name: &str, words: &[i64]) {
        for (offset, &word) in words.iter().enumerate() {
            let address = self.address(name, offset);
            self.machine
                .write(address, Size::Long, Word::from_integer(word));
        }
    }

    /// Nothing if the run ends with an error.
    fn run(&mut self, a: &Big, b: &Big, kept: i64, way: i64) -> Option<Big> {
        for (name, Big(sign, low, limbs)) in [("A", a), ("B", b)] {
            self.set(
                name,
                &[&[*sign, *low, limbs.len() as i64], &limbs[..]].concat(),
            );
        }
        self.set("KEPT", &[kept]);
        self.set("WAY", &[way]);
        self.machine.start_at(0);
        self.machine.registers.overflow = false;
        let Stop::Halted { at } = self.machine.run(200_000_000) else {
            panic!("it does not end on {a:?} and {b:?}")
        };
        if self.machine.instruction_at(at).signed {
            return None;
        }
        assert!(!self.machine.registers.overflow, "{a:?} {b:?}");
        let word = |offset| {
            let word = self
                .machine
                .read(self.address("RESULT", offset), Size::Long);
            word.integer()
        };
        let limbs: Vec<i64> = (3..3 + word(2) as usize).map(word).collect();
        assert!(limbs.iter().all(|limb| (0..BILLION).contains(limb)));
        assert!(limbs.first() != Some(&0) && limbs.last() != Some(&0));
        assert_eq!(limbs.is_empty(), word(0) == 0);
        Some(Big(word(0), word(1), limbs))
    }
}

fn whole(value: &BigRational, way: i64) -> BigRational {
    match way {
        -1 => value.floor(),
        0 => value.round(),
        _ => value.ceil(),
    }
}

fn rounded(value: BigRational, kept: i64, way: i64) -> BigRational {
    if value.is_zero() {
        return value;
    }
    let bits = value.numer().bits() as i64 - value.denom().bits() as i64;
    let high = (bits / 30 - 2..).find(|&high| value.abs() < billions(high));
    let unit = billions(high.unwrap() - kept);
    whole(&(value / &unit), way) * unit
}

type Exact = fn(BigRational, BigRational) -> Option<BigRational>;

#[test]
fn the_whole_library_is_well_typed() {
    let module = Module::parse(&SourceFile::new("empty.zir", "routine main() { }")).unwrap();
    assert_eq!(zam_backend::verify(module, BIG_NUMBERS), Ok(()));
}

#[test]
fn the_four_operations_round_once() {
    let operations: [(&str, Exact); 4] = [
        ("big_add(a, b, 1, kept, way)", |a, b| Some(a + b)),
        ("big_add(a, b, -1, kept, way)", |a, b| Some(a - b)),
        ("big_multiply(a, b, kept, way)", |a, b| Some(a * b)),
        ("big_divide(a, b, kept, way)", |a, b| {
            (!b.is_zero()).then(|| a / b)
        }),
    ];
    for (expression, exact) in operations {
        let mut calculator = Calculator::new(expression);
        let operand =
            || prop_oneof![4 => numbers(0..2, 3), 3 => numbers(-9..9, 6), 1 => numbers(0..2, 40)];
        for (a, b, kept, way) in samples(600, (operand(), operand(), 1..9i64, -1..=1i64)) {
            let kept = if a.2.len() > 20 { 10 * kept } else { kept };
            let got = calculator.run(&a, &b, kept, way).map(|own| own.exact());
            let wanted = exact(a.exact(), b.exact()).map(|own| rounded(own, kept, way));
            assert_eq!(got, wanted, "{expression} on {a:?} {b:?} {kept} {way}");
        }
    }
}

#[test]
fn whole_parts_and_comparisons_are_exact() {
    let mut quotient = Calculator::new("big_whole_quotient(a, b)");
    let mut nearby = Calculator::new("big_whole(a, way)");
    let mut order = Calculator::new("big_of_word(sign(big_compare(a, b)))");
    for (a, b, way) in samples(600, (numbers(-1..7, 6), numbers(-1..4, 4), -1..=1i64)) {
        let run = |calculator: &mut Calculator| calculator.run(&a, &b, 0, way);
        let wanted = (b.0 != 0).then(|| (a.exact() / b.exact()).trunc());
        assert_eq!(run(&mut quotient).map(|own| own.exact()), wanted);
        assert_eq!(run(&mut nearby).unwrap().exact(), whole(&a.exact(), way));
        assert_eq!(run(&mut order).unwrap().0, a.exact().cmp(&b.exact()) as i64);
    }
}

#[test]
fn a_real_is_rounded_once_and_comes_back_exactly() {
    let mut calculator = Calculator::new("big_of_real(big_real(a, way))");
    for a in samples(200, numbers(-30..34, 6)) {
        let [below, nearest, above] =
            [-1, 0, 1].map(|way| calculator.run(&a, &a, 0, way).unwrap().exact());
        let wanted = a.exact().to_f64().unwrap();
        assert_eq!(Some(nearest), BigRational::from_f64(wanted));
        assert!(below <= a.exact() && a.exact() <= above);
        assert!(below.to_f64().unwrap().next_up() >= above.to_f64().unwrap());
    }
}

type Function = fn(&BigFloat, usize, RoundingMode, &mut Consts) -> BigFloat;

#[test]
fn the_functions_are_within_a_unit_of_the_last_limb() {
    let functions: [(&str, Function); 17] = [
        ("root", |x, bits, way, _| x.sqrt(bits, way)),
        ("cube_root", |x, bits, way, _| x.cbrt(bits, way)),
        ("exp", BigFloat::exp),
        ("ln", BigFloat::ln),
        ("log10", BigFloat::log10),
        ("sin", BigFloat::sin),
        ("cos", BigFloat::cos),
        ("tan", BigFloat::tan),
        ("arcsin", BigFloat::asin),
        ("arccos", BigFloat::acos),
        ("arctan", BigFloat::atan),
        ("sinh", BigFloat::sinh),
        ("cosh", BigFloat::cosh),
        ("tanh", BigFloat::tanh),
        ("arsinh", BigFloat::asinh),
        ("arcosh", BigFloat::acosh),
        ("artanh", BigFloat::atanh),
    ];
    let constants = &mut Consts::new().unwrap();
    let mut arguments = samples(
        24,
        (numbers(-2..2, 5), prop::sample::select(vec![2, 5, 8, 26])),
    );
    // Next to 1, and next to π.
    arguments.push((Big(1, -4, vec![1, 0, 0, 0, 1]), 5));
    arguments.push((Big(1, -4, vec![BILLION - 1; 4]), 5));
    arguments.push((Big(1, -3, vec![462643383, 589793238, 141592653, 3]), 8));
    for (name, peer) in functions {
        let mut calculator = Calculator::new(&format!("big_{name}(a, kept)"));
        for (a, kept) in &arguments {
            let grows = name == "exp" || name.ends_with('h') && !name.starts_with("ar");
            if grows && a.exact().abs() > BigRational::from_integer(1000.into()) {
                continue;
            }
            let way = RoundingMode::None;
            let wanted = peer(&a.for_peer(constants), PEER_BITS, way, constants);
            let Some(got) = calculator.run(a, a, *kept, 0) else {
                assert!(wanted.is_nan() || wanted.is_inf(), "{name} fails on {a:?}");
                continue;
            };
            let error = got.for_peer(constants).sub(&wanted, PEER_BITS, way).abs();
            let unit = Big(1, got.high() - kept, vec![1]).for_peer(constants);
            assert!(error < unit, "{name} of {a:?} to {kept} limbs: {got:?}");
        }
    }
}

#[test]
fn powers_are_within_a_unit_of_the_last_limb() {
    let constants = &mut Consts::new().unwrap();
    let mut calculator = Calculator::new("big_power(a, b, kept)");
    for (mut a, whole, fraction) in samples(30, (numbers(-2..3, 4), 1..40i64, -BILLION..BILLION)) {
        a.0 = a.0.abs();
        let b = match fraction {
            1.. => Big(1, -1, vec![fraction, whole]),
            _ => Big(if a.0 > 0 { -1 } else { 1 }, 0, vec![whole]),
        };
        let got = calculator.run(&a, &b, 5, 0).unwrap();
        let [base, power] = [&a, &b].map(|own| own.for_peer(constants));
        let way = RoundingMode::None;
        let wanted = base.pow(&power, PEER_BITS, way, constants);
        let error = got.for_peer(constants).sub(&wanted, PEER_BITS, way).abs();
        assert!(
            error < Big(1, got.high() - 5, vec![1]).for_peer(constants),
            "{a:?} {b:?}"
        );
    }
}
