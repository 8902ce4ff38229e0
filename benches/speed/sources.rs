//! Sources of any length, in each language.

pub const LANGUAGES: [&str; 6] = ["sas", "sako", "zur", "ivn", "a68", "p"];

/// So many lines of SAKO fit the store.
const CHAPTER: usize = 250;

/// About so many lines. Outside SAKO, whose names share the store, each declares a name and uses the one before.
pub fn of_length(language: &str, lines: usize) -> String {
    let each = |line: &dyn Fn(usize, usize) -> String| (1..=lines).map(|n| line(n, n - 1) + "\n").collect::<String>();
    match language {
        "sas" => format!("1L0) SS 1L0\n{}", each(&|n, before| format!("1L{n}) SK 1L{before}"))),
        "sako" => {
            let chapter = |n: usize| format!("CHAPTER: {n}\nINTEGER: K\n{}STOP NEXT\n", "K = 1\n".repeat(CHAPTER));
            (1..=lines / CHAPTER).map(chapter).collect::<String>() + "END\n"
        }
        "zur" => format!("1 => x0;\n{}", each(&|n, before| format!("x{before} + 1 => x{n};"))),
        "ivn" => format!("x0 ← 1\n{}", each(&|n, before| format!("x{n} ← x{before} + 1"))),
        "a68" => format!("INT x0 := 1;\n{}SKIP", each(&|n, before| format!("INT x{n} := x{before} + 1;"))),
        _ => {
            let routines = each(&|n, before| format!("procedure p{n}; begin p{before} end;"));
            format!("program t; procedure p0; begin end;\n{routines}begin p{lines} end.")
        }
    }
}
