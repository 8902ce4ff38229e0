//! The time to compile and assemble Pascal, by the length of the source: `cargo bench --bench compile`.

use std::process::Command;
use std::time::Instant;

const ALL_MODULES: &str =
    "program m; use c_ari, i_ari, ci_ari, mv_ari, mvc_ari, mvi_ari, mvci_ari; begin write(intval(1) / 3) end.";

/// Routines of ten lines, each of which calls the one before, so that none is dropped.
fn program(lines: usize) -> String {
    let routine = |n: usize| {
        format!(
            "procedure p{}(k: integer);\nvar i: integer; x: real;\nbegin\nx := {n}.5;\nfor i := 1 to k do\n\
             v[i] := v[i] + x * i;\nif k > {n} then writeln(x, k)\nelse total := total + k mod 7;\np{n}(k)\nend;\n",
            n + 1
        )
    };
    let routines: String = (0..lines / 10).map(routine).collect();
    format!(
        "program t; var total: integer; v: array [1..9] of real; procedure p0(k: integer); begin end;\n{routines}begin p{}(1) end.",
        lines / 10
    )
}

fn main() -> std::io::Result<()> {
    let folder = tempfile::tempdir()?;
    let sized = [1_000, 10_000, 100_000].map(|lines| (format!("{lines} lines"), "check", program(lines)));
    for (title, command, source) in sized.into_iter().chain([("seven modules, run".into(), "run", ALL_MODULES.into())])
    {
        std::fs::write(folder.path().join("p.p"), source)?;
        let mut seconds = Vec::new();
        for _ in 0..5 {
            let started = Instant::now();
            let ran = Command::new(env!("CARGO_BIN_EXE_zam")).args([command, "p.p"]).current_dir(&folder).output()?;
            assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
            seconds.push(started.elapsed().as_secs_f64());
        }
        seconds.sort_by(f64::total_cmp);
        println!("{title:20} {:.3} s ({:.3} to {:.3})", seconds[2], seconds[0], seconds[4]);
    }
    Ok(())
}
