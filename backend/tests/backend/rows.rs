//! The routines that run along rows of reals, on both widths of the machine.

use num_rational::BigRational;
use proptest::prelude::*;
use zam_emulator::{Model, Size, Word};
use zam_sas::{Alarm, real_value, real_words};

use crate::harness::Routines;
use crate::samples::{exact, ordinary, real, rounded, samples};

const MODELS: [Model; 2] = [Model::Zam2, Model::Zam2x];

/// Reals in the store, so many long words apart.
#[derive(Clone, Copy)]
struct Row {
    first: i64,
    stride: i64,
}

impl Row {
    fn addresses(self, place: usize) -> [u32; 2] {
        let word = self.first + self.stride * place as i64;
        [word, word + 1].map(|own| 2 * own as u32)
    }

    fn put(self, routines: &mut Routines, place: usize, value: f64) {
        for (address, word) in self.addresses(place).into_iter().zip(real_words(value)) {
            routines.machine.write(address, Size::Long, word);
        }
    }

    fn words(self, routines: &Routines, place: usize) -> [Word; 2] {
        let read = |address| routines.machine.read(address, Size::Long);
        self.addresses(place).map(read)
    }
}

/// Two rows of up to four reals between the code and the working cells. One runs backwards.
fn rows(routines: &mut Routines, pairs: &[(f64, f64)]) -> [Row; 2] {
    let free = i64::from(routines.program.store_used()) / 2;
    let rows = [(free, 2), (free + 18, -3)].map(|(first, stride)| Row { first, stride });
    for (place, &(one, other)) in pairs.iter().enumerate() {
        rows[0].put(routines, place, one);
        rows[1].put(routines, place, other);
    }
    rows
}

fn arguments([one, other]: [Row; 2], count: usize) -> Vec<Word> {
    let words = [
        one.first,
        one.stride,
        other.first,
        other.stride,
        count as i64,
    ];
    words.map(Word::from_integer).into()
}

fn number() -> impl Strategy<Value = f64> + Clone {
    prop_oneof![4 => real(), 4 => ordinary(), 1 => Just(0.0)]
}

fn pairs() -> impl Strategy<Value = Vec<(f64, f64)>> {
    prop::collection::vec((number(), number()), 0..5)
}

/// The host's product and difference are each rounded once, to nearest.
#[test]
fn taking_off_a_multiple_rounds_twice() {
    let mut machines = MODELS.map(|model| Routines::new(&["RLESS"], model));
    for (case, (pairs, factor)) in samples(6000, (pairs(), number())).into_iter().enumerate() {
        let routines = &mut machines[case % 2];
        let rows = rows(routines, &pairs);
        let words = [arguments(rows, pairs.len()), real_words(factor).into()].concat();
        let outcome = routines.call_with("RLESS", &words, 0);
        let wanted = Vec::from_iter(pairs.iter().map(|(to, from)| to - factor * from));
        if wanted.iter().any(|own| own.is_infinite()) {
            assert_eq!(outcome, Err(Alarm::RealOverflow), "{pairs:?} {factor:e}");
            continue;
        }
        assert_eq!(outcome, Ok(()), "{pairs:?} {factor:e}");
        for (place, wanted) in wanted.into_iter().enumerate() {
            let got = rows[0].words(routines, place);
            assert_eq!(real_value(got), wanted, "{pairs:?} {factor:e}");
            assert_eq!(got, real_words(real_value(got)), "{pairs:?} {factor:e}");
        }
    }
}

#[test]
fn a_run_of_products_is_exact() {
    let mut routines = Routines::new(&["DOTRUN", "DOTROUND"], Model::Zam2x);
    let sum = crate::numbers::SUM;
    for (pairs, subtracts, repeats) in samples(1000, (pairs(), any::<bool>(), 1..20i64)) {
        crate::numbers::clear(&mut routines, sum);
        let sign = if subtracts { -1 } else { 1 };
        let mut words = arguments(rows(&mut routines, &pairs), pairs.len());
        words.push(Word::from_integer(sign));
        for _ in 0..repeats {
            routines.call_with("DOTRUN", &words, sum).unwrap();
        }
        let products = pairs.iter().map(|&(x, y)| exact(x) * exact(y));
        let total = products.sum::<BigRational>() * exact((sign * repeats) as f64);
        for way in [-1, 1] {
            let outcome = routines.call_with("DOTROUND", &[Word::from_integer(sum)], way);
            let got = outcome.ok().map(|()| routines.real(0));
            assert_eq!(got, rounded(&total, way), "{pairs:?} {sign} {repeats}");
        }
    }
}
