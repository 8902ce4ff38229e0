//! Lines of SAS as text, which parses back to the same lines.

use std::fmt::{self, Display, Formatter, Write};

use zam_emulator::{Model, Scale, Size};

use super::line::{Label, Line, Statement};
use super::order::{Base, Name, Operand, Order, Purpose, Value};

const LABEL_COLUMNS: usize = 8;
/// Enough for a long word in octal with its `TAB.`.
const STATEMENT_COLUMNS: usize = 21;

/// The text of a program, a line for a line.
pub(crate) fn print(lines: &[Line]) -> String {
    let mut text = String::new();
    for line in lines {
        writeln!(text, "{line}").expect("a string takes any text");
    }
    text
}

fn mark(is_there: bool, text: &'static str) -> &'static str {
    if is_there { text } else { "" }
}

fn dot(size: Size) -> &'static str {
    mark(size == Size::Long, ".")
}

fn machine(model: Model) -> String {
    model.name().to_ascii_uppercase()
}

/// A directive, and its arguments with commas between them.
fn directive(
    formatter: &mut Formatter<'_>,
    (name, size): (&str, Size),
    arguments: impl IntoIterator<Item = String>,
) -> fmt::Result {
    write!(formatter, "{name}{}", dot(size))?;
    for (place, argument) in arguments.into_iter().enumerate() {
        write!(formatter, "{} {argument}", mark(place > 0, ","))?;
    }
    Ok(())
}

fn texts<'a>(items: impl IntoIterator<Item = &'a (impl Display + 'a)>) -> Vec<String> {
    items.into_iter().map(ToString::to_string).collect()
}

/// The arguments of a `TAB`, `LOC` or `TEK`.
fn cells(name: Option<&Name>, size: Size, values: &[Value]) -> Vec<String> {
    let values = values.iter().map(|value| InCell(value, size).to_string());
    texts(name).into_iter().chain(values).collect()
}

/// A value with the size of its cell, which tells how many octal digits to show.
struct InCell<'a>(&'a Value, Size);

impl Display for InCell<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let InCell(value, size) = *self;
        match value {
            Value::Integer(value) => write!(formatter, "{value}"),
            Value::Fraction(digits, Scale::FRACTION) if digits.contains('.') => {
                write!(formatter, "{digits}")
            }
            Value::Fraction(digits, scale) => {
                write!(formatter, "{digits}B{}", scale.integer_bits())
            }
            Value::Octal(word) => {
                let has_right_half = word.halves()[1] != 0;
                let size = if has_right_half { Size::Long } else { size };
                write!(formatter, "≡{}", word.octal(size))
            }
            // Two slashes side by side would open a comment.
            Value::Text(text) if text.is_empty() || text.contains('/') => {
                write!(formatter, "\"{text}\"")
            }
            Value::Text(text) => write!(formatter, "/{text}/"),
            Value::Order(order) => write!(formatter, "({order})"),
            Value::Chapter(name) => write!(formatter, "(ROZ {name})"),
        }
    }
}

/// An operand with the size of the cell that it addresses.
struct Addressing<'a>(&'a Operand, Size);

impl Display for Addressing<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let Addressing(operand, size) = *self;
        match &operand.base {
            Base::Absolute(address) => write!(formatter, "{address}"),
            Base::Relative(distance) => write!(formatter, "{distance:+}"),
            Base::Named(name) => write!(formatter, "{name}"),
            Base::Literal(value) => write!(formatter, "={}", InCell(value, size)),
        }?;
        if operand.offset != 0 {
            write!(formatter, "({})", operand.offset)?;
        }
        formatter.write_str(mark(operand.halved, "/2"))
    }
}

impl Display for Operand {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Addressing(self, Size::Long).fmt(formatter)
    }
}

impl Display for Name {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Name::Local(name) => write!(formatter, "{name}"),
            Name::Shared(name) => write!(formatter, "×{name}"),
            Name::Paragraph(name) => write!(formatter, "*{name}"),
            Name::Within(words) => write!(formatter, "*{}:{}", words[0], words[1]),
        }
    }
}

impl Display for Label {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Label::Named(name) => write!(formatter, "{name})"),
            Label::Origin(address) => write!(formatter, "{address})"),
        }
    }
}

impl Display for Order {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let (sign, name) = (mark(self.signed, "."), self.operation.info().name);
        let (long, plus) = (dot(self.size), mark(self.indexed, "+"));
        let address = Addressing(&self.operand, self.size);
        write!(formatter, "{sign}{name}{long} {address}{plus}")
    }
}

impl Display for Statement {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        use Size::Short;
        let (word, arguments) = match self {
            Statement::Order(order) => return order.fmt(formatter),
            Statement::Comment(text) | Statement::Quotation(text) => {
                return write!(formatter, "C) {}", in_one_line(text));
            }
            Statement::Reserve(name, size, count) => {
                (("WYM", *size), vec![name.to_string(), count.to_string()])
            }
            Statement::Table(name, size, values) => {
                (("TAB", *size), cells(name.as_ref(), *size, values))
            }
            Statement::Cell(name, size, value) if **value == Value::Integer(0) => {
                (("LOC", *size), texts([name]))
            }
            Statement::Cell(name, size, _) => {
                (("LOC", *size), cells(Some(name), *size, self.values()))
            }
            Statement::Text(name, parts) => (("TEK", Short), cells(name.as_ref(), Short, parts)),
            Statement::Include(names) => (("FUN", Short), texts(names)),
            Statement::Chapter(name, entry) => {
                (("ROZ", Short), [texts([name]), texts(entry)].concat())
            }
            Statement::Start(start) => (("STA", Short), texts(start)),
            Statement::Machine(model) => (("MAS", Short), vec![machine(*model)]),
            Statement::OnlyFor(models) => {
                let machines = models.iter().copied().map(machine);
                (("DLA", Short), machines.collect())
            }
        };
        directive(formatter, word, arguments)
    }
}

fn in_one_line(text: &str) -> String {
    text.replace('\n', " ")
}

impl Line {
    /// What follows the statement. After an alarm `//` brings in the message, so a remark takes
    /// `;`.
    fn ending(&self) -> Option<String> {
        let remark = self.remark.as_deref().map(in_one_line);
        match self.order().map(|order| &order.purpose) {
            Some(Purpose::Alarm(_, Some(message))) => Some(format!("// {message}")),
            Some(Purpose::Alarm(_, None)) => remark.map(|remark| format!("; {remark}")),
            _ => remark.map(|remark| format!("// {remark}")),
        }
    }
}

impl Display for Line {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let labels: String = (self.labels.iter().map(|label| format!("{label} "))).collect();
        let statement = self.statement.as_ref().map(Statement::to_string);
        let statement = statement.unwrap_or_default();
        let text = match (&self.statement, self.ending()) {
            (Some(Statement::Comment(_) | Statement::Quotation(_)), _) if labels.is_empty() => {
                statement
            }
            // `C)` is a comment only at the start of a line.
            (Some(Statement::Comment(_) | Statement::Quotation(_)), _) => {
                format!("{labels:LABEL_COLUMNS$}// {statement}")
            }
            (_, None) => format!("{labels:LABEL_COLUMNS$}{statement}"),
            (_, Some(ending)) => {
                format!("{labels:LABEL_COLUMNS$}{statement:STATEMENT_COLUMNS$} {ending}")
            }
        };
        formatter.write_str(text.trim_end())
    }
}
