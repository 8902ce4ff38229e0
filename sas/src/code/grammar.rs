//! The grammar of a line of SAS.

use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_till, take_while, take_while1};
use nom::character::complete::{alpha1, char, one_of, space0, space1};
use nom::combinator::{consumed, map_opt, opt, recognize, verify};
use nom::error::{ErrorKind, ParseError};
use nom::multi::{many0, separated_list0, separated_list1};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use zam_emulator::{Address, Model, Operation, Scale, Size};

use super::line::{Label, Line, Statement};
use super::order::{Base, Name, Operand, Order, Purpose, Value};
use super::token::{Spot, Token};
use crate::alarm::Alarm;
use crate::message::Message;
use crate::number::octal_word;

/// What is wrong with a line, and the slice of it that is.
#[derive(Debug)]
pub(crate) struct Misspelling<'a> {
    pub at: &'a str,
    pub message: &'static str,
    pub hint: Option<&'static str>,
}

impl<'a> ParseError<&'a str> for Misspelling<'a> {
    fn from_error_kind(at: &'a str, _: ErrorKind) -> Self {
        Misspelling {
            at,
            message: "this is not SAS",
            hint: None,
        }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

type Parsed<'a, T> = IResult<&'a str, T, Misspelling<'a>>;
type Hint = Option<&'static str>;

const ADDRESS_HINT: Hint = Some(
    "an address is a variable, a label such as 1A, *PARAGRAPH, ×SHARED, a number, +2 or =LITERAL",
);
const VALUE_HINT: Hint =
    Some("a value is 12, 0.75, 3.25B7, 3.25D2, ≡777.000, \"AB\" or an instruction in brackets");
const OPERATION_HINT: Hint =
    Some("operations have two letters; the directives are WYM TAB LOC TEK FUN ROZ STA MAS DLA");

/// Whether an operand may be a literal. One inside a value may not.
#[derive(Clone, Copy, PartialEq)]
enum Literals {
    Allowed,
    Refused,
}

fn fail<'a, T>(at: &'a str, message: &'static str, hint: Hint) -> Parsed<'a, T> {
    Err(nom::Err::Failure(Misspelling { at, message, hint }))
}

/// Makes the absence of something a mistake with its own message.
fn need<'a, T>(
    mut parser: impl Parser<&'a str, Output = T, Error = Misspelling<'a>>,
    message: &'static str,
    hint: Hint,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(_)) => fail(input, message, hint),
        other => other,
    }
}

/// Gives what a parser takes as a token.
fn token<'a, T>(
    mut parser: impl Parser<&'a str, Output = T, Error = Misspelling<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, Token> {
    move |input| {
        let (rest, _) = parser.parse(input)?;
        Ok((rest, Token::between(input, rest)))
    }
}

fn is_in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// word = (letter | digit | "_") {letter | digit | "_"}
fn word(input: &str) -> Parsed<'_, Token> {
    token(take_while1(is_in_word))(input)
}

// nom's own `digit0` misplaces the rest at the end of the input, which cuts short what `recognize`
// returns.
fn digit0(input: &str) -> Parsed<'_, &str> {
    take_while(|character: char| character.is_ascii_digit()).parse(input)
}

fn digit1(input: &str) -> Parsed<'_, &str> {
    take_while1(|character: char| character.is_ascii_digit()).parse(input)
}

fn comma(input: &str) -> Parsed<'_, char> {
    delimited(space0, char(','), space0).parse(input)
}

fn closing_bracket(input: &str) -> Parsed<'_, char> {
    need(char(')'), "expected `)`", None)(input)
}

/// integer = [sign] digits
fn integer(input: &str) -> Parsed<'_, i64> {
    let (rest, text) = recognize((opt(one_of("+-")), digit1)).parse(input)?;
    let fitting = -Size::Long.largest()..=Size::Long.largest();
    match text.parse() {
        Ok(value) if fitting.contains(&value) => Ok((rest, value)),
        _ => fail(text, "this number does not fit a word", None),
    }
}

fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// address = digits
fn address(input: &str) -> Parsed<'_, Address> {
    let (rest, digits) = verify(take_while1(is_in_word), is_number).parse(input)?;
    match digits.parse() {
        Ok(address) => Ok((rest, address)),
        Err(_) => fail(digits, "this address is outside the store", None),
    }
}

/// name = word | "*" word [":" word] | ("×" | "#") word
fn name(input: &str) -> Parsed<'_, Name> {
    let starred = preceded(char('*'), (word, opt(preceded(char(':'), word))));
    let starred = starred.map(|(paragraph, local)| match local {
        Some(local) => Name::within(paragraph, local),
        None => Name::Paragraph(paragraph),
    });
    let shared = preceded(one_of("×#"), word).map(Name::Shared);
    alt((word.map(Name::Local), starred, shared)).parse(input)
}

/// label = (address | name) ")"
fn label(input: &str) -> Parsed<'_, Label> {
    let closing = (space0, char(')'), space0);
    let (rest, (written, name)) = terminated(consumed(name), closing).parse(input)?;
    match &name {
        Name::Local(text) if is_number(text) => Ok((rest, Label::Origin(address(written)?.1))),
        Name::Local(text) if text.is_label() => Ok((rest, Label::Named(name))),
        Name::Shared(_) | Name::Paragraph(_) => Ok((rest, Label::Named(name))),
        _ => fail(
            &written[written.len() - name.token().len()..],
            "a label starts with a digit, `*` or `×`",
            Some("name a cell with LOC or TAB"),
        ),
    }
}

/// scale = ("B" | "D") integer
fn scale(input: &str) -> Parsed<'_, Scale> {
    let (rest, (written, (base, digits))) = consumed((one_of("BDbd"), integer)).parse(input)?;
    let scale = match base {
        'B' | 'b' => Scale::binary(digits),
        _ => Scale::decimal(digits),
    };
    let hint = Some("the scales are B0 to B35 and D0 to D10");
    match scale {
        Some(scale) => Ok((rest, scale)),
        None => fail(written, "there is no such scale", hint),
    }
}

/// number = [sign] (digits ["." [digits]] | "." digits) [scale]
fn number(input: &str) -> Parsed<'_, Value> {
    let unsigned = alt((
        recognize((digit1, opt((char('.'), digit0)))),
        recognize((char('.'), digit1)),
    ));
    let (rest, digits) = token((opt(one_of("+-")), unsigned))(input)?;
    match opt(scale).parse(rest)? {
        (rest, Some(scale)) => Ok((rest, Value::Fraction(digits, scale))),
        _ if digits.contains('.') => Ok((rest, Value::Fraction(digits, Scale::FRACTION))),
        _ => integer.map(Value::Integer).parse(input),
    }
}

/// octal = ("≡" | "[") digits {"." digits}
fn octal(input: &str) -> Parsed<'_, Value> {
    let digits = take_while1(|character: char| character.is_ascii_digit() || character == '.');
    let word = need(
        map_opt(digits, octal_word),
        "this is no octal word",
        Some("write groups of three digits: ≡777.000.000.017"),
    );
    preceded(one_of("≡["), word).map(Value::Octal).parse(input)
}

/// text = '"' characters '"' | "/" characters "/"
fn text(input: &str) -> Parsed<'_, Value> {
    let (rest, quote) = one_of("\"/").parse(input)?;
    let (rest, text) = token(take_till(|character| character == quote))(rest)?;
    match rest.strip_prefix(quote) {
        Some(rest) => Ok((rest, Value::Text(text))),
        None => fail(input, "this text is not closed", None),
    }
}

/// bracketed = "(" ("ROZ" word | order) ")"
fn bracketed(input: &str) -> Parsed<'_, Value> {
    let chapter = preceded((tag_no_case("ROZ"), space1), word).map(Value::Chapter);
    let order = (|input| order(input, Literals::Refused)).map(|own| Value::Order(own.into()));
    let (opening, closing) = ((char('('), space0), (space0, closing_bracket));
    delimited(opening, alt((chapter, order)), closing).parse(input)
}

/// value = number | octal | text | bracketed
fn value(input: &str) -> Parsed<'_, Value> {
    let any = alt((number, octal, text, bracketed));
    need(any, "expected a value", VALUE_HINT)(input)
}

/// base = "=" value | sign digits | address | name
fn base(input: &str, literals: Literals) -> Parsed<'_, Base> {
    match input.as_bytes().first() {
        Some(b'=') if literals == Literals::Refused => {
            fail(input, "a literal cannot stand inside a value", None)
        }
        Some(b'=') => value.map(Box::new).map(Base::Literal).parse(&input[1..]),
        Some(b'+' | b'-') => integer.map(Base::Relative).parse(input),
        _ => alt((address.map(Base::Absolute), name.map(Base::Named))).parse(input),
    }
}

/// operand = base ["(" integer ")"] ["/2"]
fn operand(input: &str, literals: Literals) -> Parsed<'_, Operand> {
    let (rest, base) = base(input, literals)?;
    let offset = need(integer, "expected an offset", None);
    let offset = delimited(char('('), offset, closing_bracket);
    let (rest, (offset, halved)) = (opt(offset), opt(tag("/2"))).parse(rest)?;
    let operand = Operand {
        base,
        offset: offset.unwrap_or(0),
        halved: halved.is_some(),
        at: Spot::between(input, rest),
    };
    Ok((rest, operand))
}

/// size = ["."]
fn size(input: &str) -> Parsed<'_, Size> {
    let (rest, dot) = terminated(opt(char('.')), space0).parse(input)?;
    Ok((rest, dot.map_or(Size::Short, |_| Size::Long)))
}

/// operation = letters
fn operation(input: &str) -> Parsed<'_, Operation> {
    let (rest, mnemonic) = need(alpha1, "expected an operation", OPERATION_HINT)(input)?;
    match Operation::from_name(&mnemonic.to_ascii_uppercase()) {
        Some(operation) => Ok((rest, operation)),
        None => fail(mnemonic, "there is no such operation", OPERATION_HINT),
    }
}

/// order = ["."] operation size operand ["+"]
///
/// Only SS may leave out its address, which is then +1.
fn order(input: &str, literals: Literals) -> Parsed<'_, Order> {
    let (unsigned, sign) = opt(char('.')).parse(input)?;
    let (after_operation, operation) = operation(unsigned)?;
    let (rest, size) = size(after_operation)?;
    let (rest, operand) = if operation == Operation::SS && is_ending(rest) {
        let at = Spot::between(unsigned, after_operation);
        (
            rest,
            Operand {
                at,
                ..Operand::relative(1)
            },
        )
    } else {
        let operand = |input| operand(input, literals);
        need(operand, "expected an address", ADDRESS_HINT)(rest)?
    };
    let (rest, plus) = opt((space0, char('+'))).parse(rest)?;
    let mut order = Order::new(operation, size, operand).indexed(plus.is_some());
    order.signed = sign.is_some();
    Ok((rest, order))
}

/// cell = variable | "×" word
fn cell(input: &str) -> Parsed<'_, Name> {
    let is_cell = |name: &Name| match name {
        Name::Local(text) => !text.is_label(),
        Name::Shared(_) => true,
        _ => false,
    };
    verify(name, is_cell).parse(input)
}

fn needed_cell(input: &str) -> Parsed<'_, Name> {
    let hint = Some("a variable starts with a letter");
    need(cell, "expected the name of a variable", hint)(input)
}

/// count = "," integer | "(" integer ")"
fn count(input: &str) -> Parsed<'_, u32> {
    let written = alt((
        preceded(comma, integer),
        delimited(char('('), integer, char(')')),
    ));
    let positive = |count: i64| u32::try_from(count).ok().filter(|&count| count > 0);
    let (count, hint) = (map_opt(written, positive), Some("write WYM A, 10"));
    need(count, "expected the number of cells", hint)(input)
}

/// values = [cell ","] value {"," value}
fn values(input: &str) -> Parsed<'_, (Option<Name>, Vec<Value>)> {
    (opt(terminated(cell, comma)), separated_list1(comma, value)).parse(input)
}

/// routine = ["*"] word
fn routine(input: &str) -> Parsed<'_, Token> {
    let name = need(word, "expected the name of a routine", None);
    preceded(opt(char('*')), name).parse(input)
}

/// machine = word ["-1"]
fn machine(input: &str) -> Parsed<'_, Model> {
    let (rest, text) = recognize((word, opt(tag("-1")))).parse(input)?;
    let hint = Some("the machines are ZAM2, ZAM2-1, XYZ and ZAM2X");
    match Model::from_name(text) {
        Some(model) => Ok((rest, model)),
        None => fail(text, "there is no such machine", hint),
    }
}

/// statement = "WYM" size cell count | "TAB" size values | "LOC" size cell ["," value]
///           | "TEK" values | "FUN" routine {"," routine} | "ROZ" word ["," operand]
///           | "STA" [operand] | "MAS" machine | "DLA" [machine {"," machine}] | order
fn statement(input: &str) -> Parsed<'_, Statement> {
    let mut instruction = (|input| order(input, Literals::Allowed)).map(Statement::Order);
    let Ok((rest, (directive, size))) = (alpha1, size).parse(input) else {
        return instruction.parse(input);
    };
    let place = |input| operand(input, Literals::Refused);
    match directive.to_ascii_uppercase().as_str() {
        "WYM" => (needed_cell, count)
            .map(|(name, count)| Statement::Reserve(name, size, count))
            .parse(rest),
        "TAB" => values
            .map(|(name, values)| Statement::Table(name, size, values))
            .parse(rest),
        "LOC" => (needed_cell, opt(preceded(comma, value)))
            .map(|(name, value)| {
                Statement::Cell(name, size, value.unwrap_or(Value::Integer(0)).into())
            })
            .parse(rest),
        "TEK" => values
            .map(|(name, parts)| Statement::Text(name, parts))
            .parse(rest),
        "FUN" => separated_list1(comma, routine)
            .map(Statement::Include)
            .parse(rest),
        "ROZ" => {
            let name = need(word, "expected the name of the chapter", None);
            (name, opt(preceded(comma, place)))
                .map(|(name, entry)| Statement::Chapter(name, entry.map(Box::new)))
                .parse(rest)
        }
        "STA" => opt(place).map(Statement::Start).parse(rest),
        "MAS" => need(machine, "expected the name of a machine", None)
            .map(Statement::Machine)
            .parse(rest),
        "DLA" => separated_list0(comma, machine)
            .map(Statement::OnlyFor)
            .parse(rest),
        _ => instruction.parse(input),
    }
}

/// Whether nothing is left of a line but a remark.
fn is_ending(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with("//") || rest.starts_with(';')
}

/// The cause that an order reports, if it is a signed stop with the address of an alarm.
fn cause_of(order: &Order) -> Option<Alarm> {
    let Base::Absolute(address) = order.operand.base else {
        return None;
    };
    let code = u32::try_from(i64::from(address) + order.operand.offset).ok()?;
    let is_signed_stop = order.signed && order.operation == Operation::SS;
    Alarm::from_code(code).filter(|_| is_signed_stop && !order.operand.halved)
}

/// ending = [("//" | ";") anything]
///
/// It becomes the line's remark, or after an alarm its message.
fn ending(text: &str, line: &mut Line) {
    if let Some(Statement::Order(order)) = &mut line.statement
        && let Some(cause) = cause_of(order)
    {
        let explanation = text.split_once("// ");
        let explanation = explanation.filter(|_| cause.is_explained_by_comment());
        let message = explanation.and_then(|(_, template)| Message::new(template));
        order.purpose = Purpose::Alarm(cause, message);
        if order.message().is_some() {
            return;
        }
    }
    let remark = text.strip_prefix("//").or(text.strip_prefix(';'));
    line.remark = remark.map(|remark| remark.trim().into());
}

/// line = ("C)" | "K)") anything | {label} [statement] ending
pub(crate) fn line(input: &str) -> Result<Line, Misspelling<'_>> {
    let input = input.trim();
    if matches!(input.as_bytes(), [b'C' | b'K' | b'c' | b'k', b')', ..]) {
        return Ok(Statement::Comment(input[2..].trim_start().into()).into());
    }
    let body = |rest| {
        if is_ending(rest) {
            Ok((rest, None))
        } else {
            statement.map(Some).parse(rest)
        }
    };
    let (rest, (labels, statement)) = match (many0(label), body).parse(input) {
        Ok(parsed) => parsed,
        Err(nom::Err::Error(mistake) | nom::Err::Failure(mistake)) => return Err(mistake),
        Err(nom::Err::Incomplete(_)) => {
            return Err(Misspelling::from_error_kind(input, ErrorKind::Eof));
        }
    };
    let rest = rest.trim_start();
    if !is_ending(rest) {
        return Err(Misspelling {
            at: rest,
            message: "the line should end here",
            hint: Some("a comment starts with `//` or `;`"),
        });
    }
    let meaningful = input[..input.len() - rest.len()].trim_end();
    let mut line = Line {
        labels,
        statement,
        at: Spot::between(input, &input[meaningful.len()..]),
        ..Line::default()
    };
    ending(rest, &mut line);
    Ok(line)
}

/// The labels in front of a line that cannot be read.
pub(crate) fn labels_only(input: &str) -> Line {
    let labels = many0(label).parse(input.trim()).map(|(_, labels)| labels);
    Line {
        labels: labels.unwrap_or_default(),
        ..Line::default()
    }
}

/// What follows the labels of a line.
pub(crate) fn after_labels(input: &str) -> &str {
    many0(label).parse(input).map_or(input, |(rest, _)| rest)
}
