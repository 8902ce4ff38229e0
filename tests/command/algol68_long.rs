//! LONG LONG INT against exact integers, round the sizes at which its form changes.

use num_rational::BigRational;
use num_traits::{Signed, Zero};
use proptest::prelude::*;

use crate::common::*;

fn integers() -> impl Strategy<Value = i128> {
    let edges = [
        0,
        1 << 25,
        1 << 34,
        17_000_000_000,
        1 << 35,
        10i128.pow(9),
        10i128.pow(18),
    ];
    let near_edge = (prop::sample::select(edges.to_vec()), -2..=2i128);
    let size = prop_oneof![
        near_edge.prop_map(|(edge, step)| edge + step),
        (any::<u128>(), 12..127u32).prop_map(|(bits, shift)| (bits >> shift) as i128),
    ];
    (size, any::<bool>()).prop_map(|(size, is_negative)| if is_negative { -size } else { size })
}

const PROGRAM: &str = "
    TO read int DO
      LONG LONG INT a, b;
      read ((a, b));
      print ((a + b, a - b, a * b, -a, SIGN (a - b), ABS (a < b), ABS ODD a));
      (b /= 0 | print ((a % b, a MOD b)));
      print (new line)
    OD";

fn results(a: i128, b: i128) -> Vec<String> {
    let exact = |n: i128| BigRational::from_integer(n.into());
    let mut all = vec![exact(a + b), exact(a - b), exact(a) * exact(b), exact(-a)];
    all.extend([(a - b).signum(), (a < b).into(), a & 1].map(exact));
    if !b.is_zero() {
        all.extend([a / b, a.rem_euclid(b)].map(exact));
    }
    let signed = |n: BigRational| format!("{}{n}", if n.is_negative() { "" } else { "+" });
    all.into_iter().map(signed).collect()
}

#[test]
fn long_integers_are_exact() {
    let folder = Folder::with(&[("p.a68", PROGRAM)]);
    proptest!(seeded(3), |(pairs in prop::collection::vec((integers(), integers()), 200))| {
        let data: String = pairs.iter().map(|(a, b)| format!("{a} {b}\n")).collect();
        let ran = folder.fed("run p.a68", &format!("{}\n{data}", pairs.len()));
        prop_assert_eq!(ran.out.lines().count(), pairs.len(), "{}", ran.err);
        for (line, &(a, b)) in ran.out.lines().zip(&pairs) {
            prop_assert_eq!(Vec::from_iter(line.split_whitespace()), results(a, b));
        }
    });
}
