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
    let mut text = String::with_capacity(lines.len() * (LABEL_COLUMNS + STATEMENT_COLUMNS));
    for line in lines {
        line.append_to(&mut text).expect("a string takes any text");
        text.push('\n');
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

/// Most lines are orders with a name. Their pieces go straight to the text, as formatting each
/// would take most of the time of printing.
fn write_name(text: &mut impl Write, name: &Name) -> fmt::Result {
    match name {
        Name::Local(_) => {}
        Name::Shared(_) => text.write_str("×")?,
        Name::Paragraph(_) => text.write_str("*")?,
        Name::Within(words) => write!(text, "*{}:", words[0])?,
    }
    text.write_str(name.token())
}

/// `size` is that of the cell that the operand addresses.
fn write_operand(text: &mut impl Write, operand: &Operand, size: Size) -> fmt::Result {
    match &operand.base {
        Base::Absolute(address) => write!(text, "{address}"),
        Base::Relative(distance) => write!(text, "{distance:+}"),
        Base::Named(name) => write_name(text, name),
        Base::Literal(value) => write!(text, "={}", InCell(value, size)),
    }?;
    if operand.offset != 0 {
        write!(text, "({})", operand.offset)?;
    }
    write_mark(text, operand.halved, "/2")
}

fn write_order(text: &mut impl Write, order: &Order) -> fmt::Result {
    write_mark(text, order.signed, ".")?;
    text.write_str(order.operation.info().name)?;
    write_mark(text, order.size == Size::Long, ".")?;
    text.write_char(' ')?;
    write_operand(text, &order.operand, order.size)?;
    write_mark(text, order.indexed, "+")
}

fn write_mark(text: &mut impl Write, is_there: bool, mark: &str) -> fmt::Result {
    if is_there {
        text.write_str(mark)
    } else {
        Ok(())
    }
}

impl Display for Operand {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write_operand(formatter, self, Size::Long)
    }
}

impl Display for Name {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write_name(formatter, self)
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
        write_order(formatter, self)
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

    fn append_to(&self, text: &mut String) -> fmt::Result {
        let start = text.len();
        for label in &self.labels {
            write!(text, "{label} ")?;
        }
        let is_comment = matches!(
            self.statement,
            Some(Statement::Comment(_) | Statement::Quotation(_))
        );
        if !is_comment {
            pad(text, start, LABEL_COLUMNS);
        } else if !self.labels.is_empty() {
            // `C)` is a comment only at the start of a line.
            pad(text, start, LABEL_COLUMNS);
            text.push_str("// ");
        }
        let statement_start = text.len();
        match &self.statement {
            Some(Statement::Order(order)) => write_order(text, order)?,
            Some(statement) => write!(text, "{statement}")?,
            None => {}
        }
        if let Some(ending) = self.ending().filter(|_| !is_comment) {
            pad(text, statement_start, STATEMENT_COLUMNS);
            write!(text, " {ending}")?;
        }
        text.truncate(start + text[start..].trim_end().len());
        Ok(())
    }
}

/// Makes the text from a place on so many characters wide at least.
fn pad(text: &mut String, start: usize, columns: usize) {
    const BLANKS: &str = "                                ";
    let missing = columns.saturating_sub(text[start..].chars().count());
    text.push_str(&BLANKS[..missing]);
}

impl Display for Line {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.append_to(&mut text)?;
        formatter.write_str(&text)
    }
}
