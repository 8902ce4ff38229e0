//! Packed structures of any subranges hold what is put into them.

use proptest::prelude::*;

use crate::common::*;

/// The elements of the array, and the fields of the record.
const COMPONENTS: usize = 37;

/// Bounds that lie at a power of two or beside one, where a digit more or less matters.
fn subrange() -> impl Strategy<Value = (i64, i64)> {
    let bound = || (0..35u32, -1..=1i64).prop_map(|(power, step)| (1i64 << power) + step);
    let small = || (0..17u32, -1..=1i64).prop_map(|(power, step)| (1i64 << power) + step);
    prop_oneof![
        small().prop_map(|high| (0, high)),
        (small(), small()).prop_map(|(low, high)| (-low, high)),
        (bound(), bound()).prop_map(|(low, high)| (-low, high)),
    ]
}

/// One of the bounds, or a value between them.
fn value_in((low, high): (i64, i64), choice: i64) -> i64 {
    match choice % 3 {
        0 => low,
        1 => high,
        _ => low + choice % (high - low + 1),
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn an_assignment_changes_one_component(
        element in subrange(),
        fields in prop::collection::vec(subrange(), COMPONENTS),
        assignments in prop::collection::vec((0..2 * COMPONENTS, 0..i64::MAX), 150),
    ) {
        let written = |(low, high): (i64, i64)| format!("{low}..{high}");
        let mut declared = String::new();
        let elements = (0..COMPONENTS).map(|at| (format!("a[{at}]"), element));
        let mut components = Vec::from_iter(elements);
        for (at, &bounds) in fields.iter().enumerate() {
            declared += &format!("f{at}: {};\n", written(bounds));
            components.push((format!("r.f{at}"), bounds));
        }
        let mut wanted = vec![0.0; components.len()];
        let mut statements = String::new();
        for (at, choice) in assignments {
            let (name, bounds) = &components[at];
            let value = value_in(*bounds, choice);
            statements += &format!("{name} := {value};\n");
            wanted[at] = value as f64;
        }
        statements.extend(components.iter().map(|(name, _)| format!("writeln({name});\n")));
        let source = format!(
            "program t(output); type row = packed array [0..{COMPONENTS}] of {};
            link = ^row; var a: row;
            r: packed record {declared} end; begin {statements} end.",
            written(element),
        );
        let ran = Folder::with(&[("t.pas", &source)]).zam("run t.pas").ends(0, &[]);
        prop_assert_eq!(numbers(&ran.out), wanted);
    }
}
