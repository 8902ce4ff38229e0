//! The example programs in the folders beside this file. They are a crate of their own because a
//! package can hold only what lies below its manifest.

/// A program that is built into the command.
#[derive(Debug)]
#[non_exhaustive]
pub struct Example {
    /// Its folder and file, as `sako/roots.sako`.
    pub file: &'static str,
    /// Its source.
    pub text: &'static str,
    /// The data tape that is mounted unless the user names another.
    pub data: Option<&'static str>,
}

macro_rules! example {
    ($file:literal $(with $data:literal)?) => {
        Example {
            file: $file,
            text: include_str!($file),
            data: [$(Some(include_str!($data)),)? None][0],
        }
    };
}

/// All of them, in the order in which they are listed.
pub const EXAMPLES: &[Example] = &[
    example!("sako/roots.sako"),
    example!("sako/primes.sako"),
    example!("sako/kwadraty.sako"),
    example!("sako/statistics.sako" with "sako/statistics.data"),
    example!("sako/automaton.sako"),
    example!("sako/overflow.sako"),
    example!("sako/linear.sako" with "sako/linear.data"),
    example!("sako/integral.sako"),
    example!("sako/plot.sako"),
    example!("sako/noughts.sako"),
    example!("sako/euler.sako"),
    example!("sas/hello.sas"),
    example!("sas/fibonacci.sas"),
    example!("sas/copy.sas" with "sas/copy.data"),
    example!("sas/dot.sas"),
    example!("zurich/logarithm.zur"),
    example!("zurich/quadratic.zur" with "zurich/quadratic.data"),
    example!("zurich/hilbert.zur"),
    example!("iverson/routes.ivn"),
    example!("iverson/adder.ivn" with "iverson/adder.data"),
    example!("algol68/formulae.a68"),
    example!("algol68/queens.a68"),
    example!("pascal/sign.p"),
    example!("pascal/verified.p"),
    example!("pascal/newton.p"),
    example!("pascal/lorenz.p"),
    example!("pascal/bratu.p"),
    example!("pascal/camel.p"),
    example!("pascal/love.p"),
    example!("pascal/beam.p"),
    example!("pascal/rump.p"),
    example!("pascal/grcar.p"),
    example!("pascal/words.pas" with "pascal/words.data"),
];

impl Example {
    /// The name of its file, without the extension.
    pub fn name(&self) -> &'static str {
        self.file.split(['/', '.']).nth(1).unwrap_or(self.file)
    }

    /// Its language, and its first line, which is a comment that says what it does.
    pub fn description(&self) -> String {
        let folder = self.file.split('/').next().unwrap_or_default();
        let first_line = self.text.lines().next().unwrap_or_default();
        let (_opening, comment) = first_line.split_once(' ').unwrap_or_default();
        let purpose = comment.trim_end_matches([' ', '}', '#']);
        format!("{:7} {purpose}", folder.to_uppercase())
    }
}
