//! The emulator's speed beside SIMH's and Algol 68 Genie's: `cargo bench --bench speed`. A peer
//! that is not installed shows as NaN.

mod loops;
mod measure;
mod sources;

use measure::{Bench, side_by_side};

const STEPS: u64 = 200_000_000;
const KINDS: [&str; 6] = ["calls", "sorting", "heap", "reals", "texts", "functions"];

fn rates(bench: &Bench) {
    bench.write("loop.sim", &loops::for_ibm());
    bench.write("loop.sas", &loops::for_zam());
    let simh = || {
        loops::IBM_INSTRUCTIONS
            / 1e6
            / bench.seconds("i7094 loop.sim", &format!("{:012o}", loops::sum()))
    };
    let runs = [
        "loop.sas",
        "loop.sas --machine zam2x",
        "series.sako",
        "indexed.sas",
        "indexed.sas --machine zam2x",
        "solve.p",
    ];
    let ours = runs.map(|run| move || bench.rate(&format!("{run} --max-steps {STEPS}")));
    bench.write("script", &format!("break 7 if X > 9\nstepi {STEPS}\n"));
    let monitor =
        || STEPS as f64 / 1e6 / bench.seconds("zam monitor series.sako --script script", "");
    let mut measurements: Vec<&dyn Fn() -> f64> = vec![&simh];
    measurements.extend(ours.iter().map(|own| own as &dyn Fn() -> f64));
    measurements.push(&monitor);
    let all = side_by_side(&measurements);
    println!(
        "Millions of instructions a second, and that over SIMH's\n  {:30} {:.0}",
        "SIMH's IBM 7094", all[0]
    );
    for (run, figures) in runs.iter().zip(&all[1..]) {
        println!("  {run:30} {figures:.0}   {}", figures.over(&all[0]));
    }
    println!(
        "The monitor with a breakpoint and history, over the plain rate: {:.2}",
        all[7].over(&all[3])
    );
}

fn starts(bench: &Bench) {
    println!("Milliseconds from source to the end of a small program");
    for example in [
        "hello",
        "roots",
        "logarithm",
        "routes",
        "formulae",
        "words",
        "sign",
    ] {
        let times = bench.milliseconds(&format!("zam run example:{example}"), "");
        println!("  {example:12} {times}");
    }
    bench.write("modules.p", sources::ALL_MODULES);
    let times = bench.milliseconds("zam run modules.p", "3.333");
    println!("  {:12} {times}", "all modules");
}

fn work(bench: &Bench) {
    println!("Instructions, and hours of machine time");
    let larger = include_str!("../programs/solve.p").replace("n = 24", "n = 100");
    let once = "lss(A, b, x, errcode); write('code', errcode:2)";
    let endless = "while errcode = 0 do lss(A, b, x, errcode)";
    bench.write("once.p", &larger.replace(endless, once));
    for (file, wanted) in [
        ("sieve.a68", "78498"),
        ("product.ivn", "888.88"),
        ("newton.p", "1.41421356237309"),
        ("once.p", "code 0"),
        ("ackermann.a68", "253"),
    ] {
        let stats = bench.run(file, wanted).1;
        println!(
            "  {file:16} {:>10} {:8.3}",
            stats["instructions"].as_u64().unwrap_or(0),
            stats["machine_seconds"].as_f64().unwrap_or(0.0) / 3600.0
        );
    }
}

/// Each program must print what Genie prints.
fn against_genie(bench: &Bench) {
    println!("Our seconds, Algol 68 Genie's, and ours over Genie's");
    let mut product: f64 = 1.0;
    for kind in KINDS {
        let genies = bench.timed(&format!("a68g {kind}.a68"));
        let wanted = genies.map_or(Vec::new(), |(_, output)| output.stdout);
        let wanted = String::from_utf8_lossy(&wanted);
        let ours = || bench.seconds(&format!("zam run {kind}.a68"), &wanted);
        let genie = || bench.seconds(&format!("a68g {kind}.a68"), &wanted);
        let times = side_by_side(&[&ours, &genie]);
        let ratio = times[0].over(&times[1]);
        println!("  {kind:10} {:.3}   {:.3}   {ratio:.2}", times[0], times[1]);
        product *= ratio.median();
    }
    println!(
        "  geometric mean {:.2}",
        product.powf(1.0 / KINDS.len() as f64)
    );
}

fn growth(bench: &Bench) {
    println!("At ten times the size: instructions, seconds and peak megabytes");
    let sieve = include_str!("../programs/sieve.a68").replace("1000000", "100000");
    for (file, text, size) in [
        ("grown.a68", sieve.as_str(), "100000"),
        ("grown.ivn", include_str!("../programs/chain.ivn"), "10000"),
    ] {
        for size_now in [size.to_string(), format!("{size}0")] {
            bench.write(file, &text.replace(size, &size_now));
            let (seconds, stats) = bench.run(file, "");
            println!(
                "  {file} {size_now:>8} {:>10} {seconds:6.3} {:6.1}",
                stats["instructions"].as_u64().unwrap_or(0),
                bench.peak_megabytes(&format!("zam run {file}"))
            );
        }
    }
}

fn lengths(bench: &Bench) {
    println!("Compiling and assembling by lines of source: milliseconds and peak megabytes");
    for language in sources::LANGUAGES {
        let lengths: &[usize] = match language {
            "p" => &[1_000, 10_000, 100_000],
            _ => &[1_000, 10_000],
        };
        // So much SAS fits only the wide machine.
        let options = if language == "sas" {
            " --machine zam2x"
        } else {
            ""
        };
        for &lines in lengths {
            let file = format!("long.{language}");
            bench.write(&file, &sources::of_length(language, lines));
            let check = format!("zam check {file}{options}");
            let (times, memory) = (bench.milliseconds(&check, ""), bench.peak_megabytes(&check));
            println!("  {language:5} {lines:>6} {times:.0} {memory:6.1}");
        }
    }
}

fn main() -> std::io::Result<()> {
    let bench = Bench(tempfile::tempdir()?);
    for file in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/benches/programs"))?.flatten()
    {
        std::fs::copy(file.path(), bench.0.path().join(file.file_name()))?;
    }
    for part in [rates, against_genie, starts, work, growth, lengths] {
        part(&bench);
    }
    Ok(())
}
