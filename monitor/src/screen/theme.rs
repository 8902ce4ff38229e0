//! The styles. Without colour, bold, dim and reverse carry the same meanings.

use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders};

#[derive(Clone, Copy)]
pub(super) struct Theme {
    pub bar: Style,
    pub title: Style,
    pub faint: Style,
    pub current: Style,
    pub lamp: Style,
    pub changed: Style,
    pub alert: Style,
    pub trace: Style,
    pub key: Style,
}

impl Theme {
    /// The terminal's own palette, so that it suits a light background too.
    pub fn new(colour: bool) -> Theme {
        let tinted = |tint: Color| if colour { Style::new().fg(tint) } else { Style::new() };
        Theme {
            bar: tinted(Color::Yellow).reversed(),
            title: tinted(Color::Yellow).bold(),
            faint: if colour { tinted(Color::DarkGray) } else { Style::new().dim() },
            current: tinted(Color::Cyan).reversed(),
            lamp: tinted(Color::Yellow),
            changed: if colour { tinted(Color::LightRed).bold() } else { Style::new().bold().underlined() },
            alert: tinted(Color::Red).bold(),
            trace: tinted(Color::Green),
            key: tinted(Color::Cyan).bold(),
        }
    }

    pub fn lit_if_changed(self, changed: bool) -> Style {
        if changed { self.changed } else { Style::new() }
    }

    /// A rule with a title and a note, in place of a frame, which would cost rows that 24 do not have.
    pub fn heading(self, title: &str, note: &str) -> Block<'static> {
        let note = if note.is_empty() { String::new() } else { format!("{} ", zam_source::printable(note)) };
        let line = Line::from(vec![
            Span::styled("─ ", self.faint),
            Span::styled(format!("{title} "), self.title),
            Span::raw(note),
        ]);
        Block::new().borders(Borders::TOP).border_style(self.faint).title(line.style(Style::reset()))
    }
}
