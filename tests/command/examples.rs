//! Each example against values worked out here.

use std::f64::consts::PI;

use crate::common::*;

/// A SAKO example prints the same on both real machines.
fn sako(name: &str) -> String {
    let folder = Folder::with(&[]);
    let printed = folder.ok(&format!("run example:{name}"));
    assert_eq!(
        printed,
        folder.ok(&format!("run example:{name} --machine xyz"))
    );
    printed
}

#[test]
fn roots() {
    let wanted: Vec<f64> = (1..=5).map(f64::from).flat_map(|n| [n, n.sqrt()]).collect();
    let printed = sako("roots");
    assert_near(&numbers(&printed), &wanted, 0.6e-7);
    assert!(include_str!("../../README.md").contains(&printed));
}

#[test]
fn primes() {
    let wanted: Vec<f64> = (2..200)
        .filter(|n| (2..*n).all(|divisor| n % divisor != 0))
        .map(f64::from)
        .collect();
    assert_eq!(numbers(&sako("primes")), wanted);
}

#[test]
fn kwadraty() {
    let wanted: Vec<f64> = (1..=10)
        .map(f64::from)
        .flat_map(|n| [n, n * n, n * n * n, n.sqrt()])
        .collect();
    assert_near(&numbers(&sako("kwadraty")), &wanted, 0.51e-6);
}

#[test]
fn statistics() {
    assert_eq!(numbers(&sako("statistics")), [5.0, 2.0, 2.0, 9.0]);
}

#[test]
fn automaton() {
    let rows = std::iter::successors(Some(1u64 << 17), |row| Some(row << 1 ^ row >> 1));
    let wanted: Vec<String> = rows
        .take(16)
        .map(|row| format!("{row:036b}").replace('0', " ").replace('1', "*"))
        .collect();
    assert_eq!(
        sako("automaton")
            .lines()
            .map(|line| &line[16..])
            .collect::<Vec<_>>(),
        wanted
    );
}

#[test]
fn overflow() {
    let ran = Folder::with(&[])
        .zam("run example:overflow")
        .ends(0, &["overflow in decimal scale 3", "CASH = CASH × 1.25"]);
    assert_near(
        &numbers(&ran.out)[..8],
        &[1.0, 625.0, 2.0, 781.25, 3.0, 976.56, 4.0, 1220.7 - 1024.0],
        0.006,
    );
}

#[test]
fn linear() {
    let solution: Vec<f64> = numbers(&sako("linear"))
        .into_iter()
        .skip(1)
        .step_by(2)
        .collect();
    let data = numbers(include_str!("../../tapes/sako/linear.data"));
    for row in data[1..].chunks(7) {
        assert_near(
            &[row.iter().zip(&solution).map(|(a, x)| a * x).sum()],
            &row[6..],
            1e-3,
        );
    }
    assert_eq!((solution.len(), data.len()), (6, 43));
}

#[test]
fn integral() {
    let results: Vec<f64> = sako("integral")
        .lines()
        .filter_map(|line| numbers(line).pop())
        .collect();
    assert_near(&results, &[PI, 2.0, 0.5, 1.0 / 3.0, 0.25], 1e-6);
}

#[test]
fn plot() {
    let stars: Vec<f64> = sako("plot")
        .lines()
        .filter_map(|line| line.find('*'))
        .map(|column| column as f64)
        .collect();
    let wanted: Vec<f64> = (0..=24)
        .map(|step| f64::from(step) / 2.0)
        .map(|x| 30.0 + 30.0 * (-x / 5.0).exp() * x.cos())
        .collect();
    assert_near(&stars, &wanted, 0.5);
}

#[test]
fn noughts_takes_the_centre_blocks_and_wins() {
    let printed = Folder::with(&[])
        .fed("run example:noughts", "1\n2\n4\n")
        .ends(0, &[])
        .out;
    assert!(printed.trim_end().ends_with("I WIN."), "{printed}");
}

#[test]
fn euler() {
    assert_eq!(sako("euler").trim(), "+2.718281828459045235");
}

#[test]
fn hello() {
    assert_eq!(Folder::with(&[]).ok("run example:hello"), "DZIEN DOBRY\n");
}

#[test]
fn fibonacci() {
    let pairs = std::iter::successors(Some((1u64, 1u64)), |&(old, new)| Some((new, old + new)));
    let largest = pairs
        .map(|pair| pair.0)
        .take_while(|&number| number < 1 << 35)
        .last()
        .unwrap();
    assert_eq!(
        numbers(&Folder::with(&[]).ok("run example:fibonacci")),
        [largest as f64]
    );
}

#[test]
fn copy() {
    let (folder, wanted) = (
        Folder::with(&[]),
        include_str!("../../tapes/sas/copy.data")
            .split('*')
            .next()
            .unwrap(),
    );
    assert_eq!(folder.ok("run example:copy --punch out.ptp"), wanted);
    assert_eq!(folder.ok("tape decode out.ptp"), wanted);
}

#[test]
fn every_file_is_built_in_and_has_a_test() {
    let (listed, tests) = (
        Folder::with(&[]).ok("examples"),
        include_str!("examples.rs"),
    );
    let folders = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tapes")).unwrap();
    let folders = folders
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_dir());
    for file in folders.flat_map(|folder| std::fs::read_dir(folder).unwrap()) {
        let name = file
            .unwrap()
            .path()
            .file_stem()
            .unwrap()
            .to_str()
            .unwrap()
            .to_owned();
        assert!(
            listed.contains(&format!("{name} ")) && tests.contains(&format!("fn {name}")),
            "{name}"
        );
    }
}

#[test]
fn dot() {
    let terms = [
        (30_000_000_001i64, 29_999_999_999i64),
        (-30_000_000_000, 30_000_000_000),
        (7, 6),
    ];
    let plain: f64 = terms.iter().map(|&(x, y)| x as f64 * y as f64).sum();
    let exact: i128 = terms
        .iter()
        .map(|&(x, y)| i128::from(x) * i128::from(y))
        .sum();
    assert_ne!(plain, exact as f64);
    assert_eq!(
        Folder::with(&[]).ok("run example:dot"),
        format!("FLOATING POINT {plain}, EXACT {exact}\n")
    );
}

fn example(name: &str) -> String {
    Folder::with(&[]).ok(&format!("run example:{name}"))
}

#[test]
fn logarithm() {
    let rows = numbers(&example("logarithm"));
    let logarithms: Vec<f64> = rows.chunks(4).flat_map(|row| [row[2], row[3]]).collect();
    assert_near(
        &logarithms,
        &(2..=5)
            .flat_map(|x| [f64::from(x).ln(); 2])
            .collect::<Vec<_>>(),
        1e-9,
    );
}

#[test]
fn quadratic() {
    assert_eq!(
        example("quadratic"),
        "two roots: 1 2\ndouble root: -0.500000000000\nno real root\nlinear: 3.75000000000\n"
    );
}

#[test]
fn hilbert() {
    let rows = numbers(&example("hilbert"));
    for (i, k) in (0..16).map(|place| (place / 4, place % 4)) {
        let product = (0..4).map(|j| rows[4 * j + k] / (i + j + 1) as f64).sum();
        assert_near(
            &[product, rows[16 + 4 * i + k]],
            &[f64::from(i == k); 2],
            1e-9,
        );
    }
}

/// The deflections are whole numbers, which the fourth difference takes to the load.
#[test]
fn beam() {
    let (i, span) = (250.0_f64, 501.0);
    let exact = i * (span - i) * (span * span + i * (span - i) + 1.0) / 24.0;
    let values = bounds(&Folder::with(&[]).ok("run example:beam"));
    assert_eq!(values[1..], [exact, exact]);
    assert!((1.0..100.0).contains(&(values[0] - exact).abs()));
}

#[test]
fn rump() {
    let values = bounds(&Folder::with(&[]).ok("run example:rump"));
    assert!(values[0].abs() > 1e20);
    assert_near(&values[1..], &[-54767.0 / 66192.0; 2], 3e-16);
}

/// The eigenvalue is mpmath's.
#[test]
fn grcar() {
    let (re, im) = (0.197_971_039_973_678_1, 2.129_259_562_786_849);
    let printed = Folder::with(&[]).ok("run example:grcar");
    let values = bounds(&printed.replace(['(', ')'], ""));
    assert_near(&values, &[re, re, im, im], 1.5e-15);
}

#[test]
fn sign() {
    let printed = Folder::with(&[]).ok("run example:sign");
    let (values, x) = (bounds(&printed), 1.0 + 7.0 / 4096.0);
    let plain = [1.0, -7.0, 21.0, -35.0, 35.0, -21.0, 7.0, -1.0]
        .iter()
        .fold(0.0, |value, term| value * x + term);
    let exact = (7.0_f64 / 4096.0).powi(7);
    assert!(
        plain < 0.0 && (values[0] / plain - 1.0).abs() < 1e-15,
        "{printed}"
    );
    assert!(
        values[1] <= exact && exact <= values[2] && values[2] < values[1] * (1.0 + 1e-14),
        "{printed}"
    );
    assert!(include_str!("../../README.md").contains(&printed));
}

#[test]
fn verified() {
    let binomial =
        |n: i64, k: i64| (1..=k).fold(1, |product, factor| product * (n - k + factor) / factor);
    let values = bounds(&Folder::with(&[]).ok("run example:verified"));
    assert_eq!(values.len(), 24);
    for (i, pair) in (1..).zip(values.chunks(2)) {
        let inverse = (-1_i64).pow(i as u32 + 1) * i * binomial(11 + i, 11) * binomial(12, i);
        let wanted = inverse as f64 * (1.0 / 16.0 + 0.5 / 5_354_228_880.0);
        assert_near(pair, &[wanted, wanted], wanted.abs() * 2e-15);
    }
}

#[test]
fn newton() {
    let printed = Folder::with(&[]).ok("run example:newton");
    let root = (0..200).fold(2.6_f64, |x, _| x - (x / 5.0 - x.sin()) / (0.2 - x.cos()));
    let area = 1_f64.cos() - 0.9;
    assert_near(
        &bounds(&printed)[..8],
        &[-root, -root, 0.0, 0.0, root, root, area, area],
        1e-12,
    );
    assert!(printed.contains("no other zero"));
}

#[test]
fn words() {
    let printed = Folder::with(&[]).ok("run example:words");
    assert_eq!(
        printed.split_whitespace().collect::<Vec<_>>().join(" "),
        "AND 1 DRUM 2 RUNS 1 TAPE 1 THE 3 TURNS 2"
    );
}

#[test]
fn formulae() {
    assert_eq!(
        Folder::with(&[]).ok("run example:formulae"),
        "(((X*X)+(Y*X))+7)\n((X+X)+Y)\n"
    );
}

#[test]
fn queens() {
    assert_eq!(
        numbers(&Folder::with(&[]).ok("run example:queens")),
        [4.0, 2.0, 5.0, 10.0, 6.0, 4.0]
    );
}

#[test]
fn routes() {
    let distances = [0, 6, 5, 2, 6, 0, 1, 4, 5, 1, 0, 3, 2, 4, 3, 0];
    let wanted: Vec<f64> = distances
        .into_iter()
        .chain((2..=50).filter(|n| (2..*n).all(|divisor| n % divisor != 0)))
        .map(f64::from)
        .collect();
    assert_eq!(numbers(&Folder::with(&[]).ok("run example:routes")), wanted);
}

#[test]
fn adder() {
    assert_eq!(
        Folder::with(&[]).ok("run example:adder"),
        format!("OD.\n100\n0 1 {}1 1 1\n", "0 ".repeat(32))
    );
}

/// The example's enclosures hold these values, which are from mpmath at 40 digits.
#[track_caller]
fn assert_encloses(name: &str, values: &[f64], widest: f64) {
    let printed = Folder::with(&[]).ok(&format!("run example:{name}"));
    let enclosures = printed.lines().filter_map(|line| line.split_once('['));
    let enclosures = Vec::from_iter(enclosures.map(|(_, pair)| bounds(pair)));
    assert_eq!(enclosures.len(), values.len(), "{printed}");
    for (pair, value) in enclosures.iter().zip(values) {
        assert!((pair[0]..=pair[1]).contains(value), "{printed}");
        assert!(pair[1] - pair[0] <= widest, "{printed}");
    }
}

#[test]
fn lorenz() {
    let end = [-6.945354159903459, 2.997154626629031, 35.14435030572242];
    assert_encloses("lorenz", &end, 1e-10);
}

#[test]
fn bratu() {
    assert_encloses("bratu", &[0.1405392144004718, 0.5493527287752708], 1e-14);
}

#[test]
fn camel() {
    let (x, y) = (0.08984201310031806, 0.7126564030207396);
    assert_encloses("camel", &[-1.0316284534898774, -x, y, x, -y], 1e-14);
}

#[test]
fn love() {
    assert_encloses("love", &[1.9190319931269522, 1.639695221797691], 1e-13);
}
