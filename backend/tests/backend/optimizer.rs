//! The optimiser's passes, a file of `optimizer/` to a case. Each is run with it and without.
//!
//! `# prints:` or `# fails:` gives the outcome of both. `# gains:`, `# loses:` and `# keeps:` give
//! a piece of the SAS of the routine `subject`, which the optimiser adds, removes or leaves. In it,
//! `\n` stands for the end of a line.

use std::path::Path;

use crate::harness::Compiled;

fn sas_of_subject(compiled: &Compiled) -> String {
    let sas = compiled.program.files()[0].text();
    let (_, from_subject) = sas.split_once("\n*SUBJECT)").expect("a case has a subject");
    let subject = from_subject.split("\n*").next().unwrap_or_default();
    subject
        .split(' ')
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

fn faults(path: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(path).unwrap();
    let source = format!("{}{text}", include_str!("programs/say.zir"));
    let mut both = [false, true].map(|optimize| Compiled::with(&source, optimize));
    let sas = both.each_ref().map(sas_of_subject);
    let outcomes = both.each_mut().map(|own| match own.run("") {
        Ok(printed) => format!("# prints: {}", printed.trim()),
        Err(alarm) => format!("# fails: {alarm:?}"),
    });
    let mut faults = Vec::new();
    for outcome in outcomes {
        if !text.lines().any(|line| line == outcome) {
            faults.push(format!("{}: unexpected {outcome}", path.display()));
        }
    }
    for (directive, piece) in text.lines().filter_map(|line| line.split_once(": ")) {
        let wanted = match directive {
            "# gains" => [false, true],
            "# loses" => [true, false],
            "# keeps" => [true, true],
            _ => continue,
        };
        if sas
            .each_ref()
            .map(|own| own.contains(&piece.replace("\\n", "\n")))
            != wanted
        {
            faults.push(format!(
                "{}: not so: {directive}: {piece}\n{}",
                path.display(),
                sas[1]
            ));
        }
    }
    faults
}

#[test]
fn each_pass_does_its_work_and_no_more() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/backend/optimizer");
    let cases = Vec::from_iter(
        folder
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path()),
    );
    assert!(!cases.is_empty());
    let faults = Vec::from_iter(cases.iter().flat_map(|case| faults(case)));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
