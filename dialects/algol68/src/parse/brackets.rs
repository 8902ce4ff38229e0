//! Matches brackets, bold and brief. Where they do not match, it reports that and makes the tokens
//! faulty whose nesting is in doubt, so that those which remain do match.

use std::ops::Range;

use zam_source::{Diagnostic, SourceFile, Token, TokenKind, Tokens};

use super::format_symbols::{CLOSING, OPENING};

struct Bracket {
    opening: &'static str,
    between: &'static [&'static str],
    closing: &'static str,
}

const fn bracket(
    opening: &'static str,
    between: &'static [&'static str],
    closing: &'static str,
) -> Bracket {
    Bracket {
        opening,
        between,
        closing,
    }
}

const BRACKETS: [Bracket; 8] = [
    bracket("(", &["|", "|:"], ")"),
    bracket("[", &[], "]"),
    bracket("BEGIN", &[], "END"),
    bracket("IF", &["THEN", "ELIF", "ELSE"], "FI"),
    bracket("CASE", &["IN", "OUSE", "OUT"], "ESAC"),
    bracket("DO", &["UNTIL"], "OD"),
    // Its DO takes its place among the open brackets.
    bracket("WHILE", &[], "DO"),
    bracket(OPENING, &[], CLOSING),
];
/// The places of two of them.
const DO: usize = 5;
const WHILE: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Opening,
    Between,
    Closing,
}

/// The place in `BRACKETS` of a token's bracket, and its part in that. `DO` counts as an opening.
fn kind_and_role(token: &Token) -> Option<(usize, Role)> {
    BRACKETS.iter().enumerate().find_map(|(kind, own)| {
        if token.is(own.opening) {
            Some((kind, Role::Opening))
        } else if token.is(own.closing) {
            Some((kind, Role::Closing))
        } else {
            let is_between = own.between.iter().any(|word| token.is(word));
            is_between.then_some((kind, Role::Between))
        }
    })
}

pub fn role(token: &Token) -> Option<Role> {
    kind_and_role(token).map(|(_, role)| role)
}

struct Open {
    kind: usize,
    /// Of its opening; for a `DO`, of the `WHILE` if there is one.
    start: usize,
    opening: usize,
    /// Where its present part starts.
    part: usize,
    /// Whether an error has pointed to it.
    is_blamed: bool,
}

struct Matcher<'a> {
    file: &'a SourceFile,
    tokens: &'a [Token],
    open: Vec<Open>,
    /// How many of each kind are open.
    open_count: [usize; BRACKETS.len()],
    /// For each kind, the openings of the whole text less its closings, as far as no error has
    /// explained them. This tells a missing bracket from one too many.
    surplus: [i64; BRACKETS.len()],
    /// The kind of a clause whose opening is missing, while its other words are still to come.
    headless: Option<usize>,
    /// The places whose nesting is in doubt, in order.
    doubtful: Vec<Range<usize>>,
    errors: Vec<Diagnostic>,
}

pub fn match_brackets(tokens: &mut Tokens) -> Vec<Diagnostic> {
    let mut matcher = Matcher {
        file: &tokens.file,
        tokens: tokens.all(),
        open: Vec::new(),
        open_count: Default::default(),
        surplus: Default::default(),
        headless: None,
        doubtful: Vec::new(),
        errors: Vec::new(),
    };
    matcher.text();
    let Matcher {
        doubtful, errors, ..
    } = matcher;
    for places in doubtful {
        tokens.spoil(places);
    }
    errors
}

impl Matcher<'_> {
    fn text(&mut self) {
        for (kind, role) in self.tokens.iter().filter_map(kind_and_role) {
            self.surplus[kind] += i64::from(role == Role::Opening);
            self.surplus[kind] -= i64::from(role == Role::Closing);
        }
        for (place, token) in self.tokens.iter().enumerate() {
            match kind_and_role(token) {
                Some((kind, Role::Opening)) => self.opening(kind, place),
                Some((kind, role)) => self.later_word(kind, role, place),
                None if token.is(";") => self.semicolon(place),
                None => {}
            }
        }
        while let Some(open) = self.pop() {
            self.give_up(&open, self.tokens.len());
        }
    }

    /// Reports a bracket that is not closed up to a place.
    fn give_up(&mut self, open: &Open, end: usize) {
        if !open.is_blamed {
            self.errors.push(self.unclosed(open));
        }
        self.spoil_inside(open, end);
    }

    fn spoil_inside(&mut self, open: &Open, end: usize) {
        self.surplus[open.kind] -= 1;
        self.doubt(open.start..end);
        // Its DO may have been among them.
        if let Some(outer) = self.open.last_mut().filter(|outer| outer.kind == WHILE) {
            outer.is_blamed = true;
        }
    }

    /// The brackets of a call, a slice or bounds hold no `;`, so they should be closed by now.
    fn semicolon(&mut self, place: usize) {
        while let Some(open) = self.open.last() {
            let opening = &self.tokens[open.opening];
            let follows_name = self.tokens[open.opening.saturating_sub(1)].kind == TokenKind::Name;
            let holds_list = opening.is("[") || opening.is("(") && follows_name;
            if !holds_list || self.surplus[open.kind] <= 0 {
                break;
            }
            if let Some(open) = self.pop() {
                self.give_up(&open, place);
            }
        }
    }

    fn innermost(&self) -> Option<usize> {
        self.open.last().map(|open| open.kind)
    }

    fn pop(&mut self) -> Option<Open> {
        let open = self.open.pop()?;
        self.open_count[open.kind] -= 1;
        Some(open)
    }

    fn doubt(&mut self, mut places: Range<usize>) {
        while let Some(earlier) = self.doubtful.pop_if(|last| last.end > places.start) {
            places.start = places.start.min(earlier.start);
        }
        self.doubtful.push(places);
    }

    fn opening(&mut self, kind: usize, place: usize) {
        let ends_while = kind == DO && self.innermost() == Some(WHILE);
        let while_part = ends_while.then(|| self.pop()).flatten();
        self.open_count[kind] += 1;
        self.open.push(Open {
            kind,
            start: while_part.map_or(place, |own| own.start),
            opening: place,
            part: place + 1,
            is_blamed: false,
        });
    }

    /// A word that goes on with a clause, or closes it.
    fn later_word(&mut self, kind: usize, role: Role, place: usize) {
        let mut is_reported = false;
        while let Some(inner) = self.innermost().filter(|&inner| inner != kind) {
            let lacks_closing = self.surplus[inner] > 0;
            let lacks_opening = self.surplus[kind] < 0 || self.open_count[kind] == 0;
            let is_stray = match role {
                Role::Between => lacks_opening || !lacks_closing,
                _ => lacks_opening && !lacks_closing,
            };
            if is_stray {
                return self.stray(kind, role, place);
            }
            // This closes the inner bracket by the wrong word, or belongs to an outer one.
            let error = self.misplaced(kind, place);
            let Some(open) = self.pop() else { break };
            if !open.is_blamed && !std::mem::replace(&mut is_reported, true) {
                self.errors.push(error);
            }
            if lacks_opening {
                self.surplus[kind] += 1;
                return self.spoil_inside(&open, place + 1);
            }
            self.spoil_inside(&open, place);
        }
        match (self.open.last_mut(), role) {
            (None, _) => self.stray(kind, role, place),
            (Some(open), Role::Between) => open.part = place + 1,
            (Some(_), _) => drop(self.pop()),
        }
    }

    /// A word whose opening is missing. That could have stood anywhere in the present part.
    fn stray(&mut self, kind: usize, role: Role, place: usize) {
        if self.headless != Some(kind) {
            self.errors.push(self.misplaced(kind, place));
        }
        if let Some(open) = self.open.last_mut() {
            open.is_blamed = true;
        }
        self.headless = (role == Role::Between).then_some(kind);
        self.surplus[kind] += i64::from(role == Role::Closing);
        let start = self.open.last().map_or(0, |open| open.part);
        self.doubt(start..place + 1);
    }

    fn unclosed(&self, open: &Open) -> Diagnostic {
        let opening = &self.tokens[open.opening];
        let message = match open.kind {
            WHILE => "this `WHILE` has no `DO` after it".into(),
            _ => format!("this `{}` is never closed", opening.text),
        };
        Diagnostic::error(self.file, opening.span.clone(), message)
    }

    fn misplaced(&self, kind: usize, place: usize) -> Diagnostic {
        let word = &self.tokens[place];
        let wanted = BRACKETS[kind].opening;
        let error = |message: String| Diagnostic::error(self.file, word.span.clone(), message);
        let Some(open) = self.open.last() else {
            return error(format!("this `{}` has no `{wanted}` before it", word.text));
        };
        let opening = &self.tokens[open.opening];
        let error = error(format!(
            "`{}` does not go with `{}`",
            word.text, opening.text
        ));
        let error = error.mark(self.file, opening.span.clone(), "still open");
        match (wanted, &*opening.text) {
            ("(", "IF" | "CASE") | ("IF" | "CASE", "(") => {
                error.hint("the bold and the brief style do not mix within a clause")
            }
            _ => error,
        }
    }
}
