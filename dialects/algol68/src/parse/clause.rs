//! Enclosed clauses.

use super::series::Follower;
use super::{Parsed, Parser};
use crate::syntax::{Choice, InPart, Item, Kind, Loop, OutPart, Series, Specified, Style, Unit};

const LOOP_WORDS: [&str; 7] = ["FOR", "FROM", "BY", "TO", "DOWNTO", "WHILE", "DO"];

/// The words of a choice clause after its first.
struct Words {
    inside: &'static str,
    again: &'static str,
    outside: &'static str,
    closing: &'static str,
}

fn words(style: Style) -> Words {
    let [inside, again, outside, closing] = match style {
        Style::If => ["THEN", "ELIF", "ELSE", "FI"],
        Style::Case => ["IN", "OUSE", "OUT", "ESAC"],
        Style::Brief => ["|", "|:", "|", ")"],
    };
    Words {
        inside,
        again,
        outside,
        closing,
    }
}

impl Parser<'_> {
    pub(super) fn at_enclosed(&self) -> bool {
        self.tokens.is_any(&["(", "BEGIN", "IF", "CASE", "PAR"]) || self.tokens.is_any(&LOOP_WORDS)
    }

    /// enclosed = "IF" choice "FI" | "CASE" choice "ESAC" | closed | loop_clause
    ///          | "PAR" enclosed
    pub(super) fn enclosed(&mut self) -> Parsed<Kind> {
        let ranges = self.tags.len();
        let kind = if self.tokens.eat("IF") {
            self.bold_choice(Style::If)
        } else if self.tokens.eat("CASE") {
            self.bold_choice(Style::Case)
        } else if self.tokens.eat("BEGIN") {
            self.closed("END")
        } else if self.tokens.eat("(") {
            self.closed(")")
        } else if self.tokens.eat("PAR") {
            self.nested(Self::clause).map(Kind::Parallel)
        } else {
            self.loop_clause()
        };
        self.tags.truncate(ranges);
        kind
    }

    fn close(&mut self, closing: &str) -> Parsed<()> {
        if self.tokens.eat(closing) {
            Ok(())
        } else {
            Err(self.expected(&format!("`;` or `{closing}`")))
        }
    }

    /// closed = ("(" | "BEGIN") [series | display | choice] (")" | "END")
    fn closed(&mut self, closing: &'static str) -> Parsed<Kind> {
        if self.tokens.eat(closing) {
            return Ok(Kind::Display(Vec::new()));
        }
        let first = self.open_series(Follower::WordOrComma(closing));
        let kind = if self.tokens.is("|") {
            Kind::Choice(self.choice(Style::Brief, first)?)
        } else if self.tokens.is(",") {
            Kind::Display(self.display(first)?)
        } else {
            Kind::Closed(first)
        };
        self.close(closing)?;
        Ok(kind)
    }

    /// display = unit "," unit {"," unit}, whose first unit has been read as a series
    fn display(&mut self, mut first: Series) -> Parsed<Vec<Unit>> {
        let is_one_unit = first.items.len() == 1 && !self.tokens.previous().is(";");
        let (Some(Item::Completion(unit)), true) = (first.items.pop(), is_one_unit) else {
            let message = "a comma parts units, and what stands before this one is a series";
            let error = self.error(&self.tokens.peek().span, message);
            return Err(error.hint("put the series in brackets"));
        };
        self.tokens.expect(",")?;
        let mut units = vec![unit];
        units.extend(self.list(Self::unit)?);
        Ok(units)
    }

    fn bold_choice(&mut self, style: Style) -> Parsed<Kind> {
        let enquiry = self.open_series(Follower::Word(words(style).inside));
        let choice = self.choice(style, enquiry)?;
        self.close(words(style).closing)?;
        Ok(Kind::Choice(choice))
    }

    fn refuse_labels(&mut self, enquiry: &Series) {
        for item in &enquiry.items {
            if let Item::Label(label) = item {
                let message = "an enquiry clause cannot hold a label";
                self.messages.report(self.error(&label.span, message));
            }
        }
    }

    /// choice = series inside in_part [again choice | outside series], whose enquiry has been read
    fn choice(&mut self, style: Style, enquiry: Series) -> Parsed<Box<Choice>> {
        let words = words(style);
        self.refuse_labels(&enquiry);
        self.tokens.expect(words.inside)?;
        let chosen = self.in_part(words.closing)?;
        let otherwise = if self.tokens.eat(words.again) {
            OutPart::Again(self.nested(|parser| {
                let enquiry = parser.open_series(Follower::Word(words.inside));
                parser.choice(style, enquiry)
            })?)
        } else if self.tokens.eat(words.outside) {
            OutPart::Series(self.series(Follower::Word(words.closing)))
        } else {
            OutPart::Omitted
        };
        Ok(Box::new(Choice {
            style,
            enquiry,
            chosen,
            otherwise,
        }))
    }

    /// in_part = specified {"," specified} | display | series
    fn in_part(&mut self, closing: &'static str) -> Parsed<InPart> {
        let has_colon = |end| self.tokens.ahead(end).is(":");
        if self.tokens.is("(") && self.after_brackets(0).is_some_and(has_colon) {
            return Ok(InPart::Specified(self.list(Self::specified)?));
        }
        let first = self.series(Follower::WordOrComma(closing));
        if self.tokens.is(",") {
            return Ok(InPart::Units(self.display(first)?));
        }
        Ok(InPart::Series(first))
    }

    /// specified = "(" declarer [identifier] ")" ":" unit
    fn specified(&mut self) -> Parsed<Specified> {
        self.tokens.expect("(")?;
        let declarer = self.declarer()?;
        let tag = self.is_name(0).then(|| self.tokens.advance());
        self.tokens.expect(")")?;
        self.tokens.expect(":")?;
        let unit = self.unit()?;
        Ok(Specified {
            declarer,
            tag,
            unit,
        })
    }

    fn loop_enquiry(&mut self, word: &str, follower: &'static str) -> Option<Series> {
        let is_written = self.tokens.eat(word);
        let enquiry = is_written.then(|| self.open_series(Follower::Word(follower)))?;
        self.refuse_labels(&enquiry);
        Some(enquiry)
    }

    /// loop_clause = ["FOR" identifier] ["FROM" unit] ["BY" unit] [("TO" | "DOWNTO") unit]
    ///               ["WHILE" series] "DO" series ["UNTIL" series] "OD"
    fn loop_clause(&mut self) -> Parsed<Kind> {
        let counter = self.after("FOR", Self::identifier)?;
        let from = self.after("FROM", Self::unit)?;
        let by = self.after("BY", Self::unit)?;
        let downwards = self.tokens.is("DOWNTO");
        let to = self.after(if downwards { "DOWNTO" } else { "TO" }, Self::unit)?;
        let condition = self.loop_enquiry("WHILE", "DO");
        self.tokens.expect("DO")?;
        let body = self.open_series(Follower::Word("OD"));
        let until = self.loop_enquiry("UNTIL", "OD");
        self.close("OD")?;
        Ok(Kind::Loop(Box::new(Loop {
            counter,
            from,
            by,
            to,
            downwards,
            condition,
            body,
            until,
        })))
    }
}
