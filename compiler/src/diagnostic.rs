//! Error messages that point into the source.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::source::{FileId, Sources, Span};

/// Source lines are clipped to about this many columns.
const WIDTH: usize = 120;
const LONGEST_NAME: usize = 40;

#[derive(Clone, Debug)]
pub struct Diagnostic {
    message: String,
    /// The first is the place of the error; the others explain it.
    labels: Vec<(Span, String)>,
    footers: Vec<(Footer, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Footer {
    Note,
    Help,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Diagnostic {
        Diagnostic { message: message.into(), labels: Vec::new(), footers: Vec::new() }
    }

    /// Marks a place. The first one marked is where the error is said to be.
    pub fn at(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        self.labels.push((span, label.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Diagnostic {
        self.footers.push((Footer::Note, text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Diagnostic {
        self.footers.push((Footer::Help, text.into()));
        self
    }

    #[cfg(test)]
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn has_place(&self) -> bool {
        !self.labels.is_empty()
    }

    /// The whole message, with no line end after it.
    pub fn render(&self, sources: &Sources, colour: bool) -> String {
        let mut files: Vec<FileId> = Vec::new();
        for (span, _) in &self.labels {
            if !files.contains(&span.file) {
                files.push(span.file);
            }
        }
        let footers = |kind: Footer, level: Level<'static>| {
            let texts = self.footers.iter().filter(move |(footer, _)| *footer == kind);
            texts.map(move |(_, text)| level.clone().message(text))
        };
        let group = Group::with_title(Level::ERROR.primary_title(&self.message))
            .elements(files.into_iter().map(|file| self.snippet(sources, file)))
            .elements(footers(Footer::Note, Level::NOTE))
            .elements(footers(Footer::Help, Level::HELP));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(WIDTH).render(&[group])
    }

    fn snippet<'a>(
        &'a self,
        sources: &'a Sources,
        file: FileId,
    ) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
        let labels = self.labels.iter().enumerate().filter(|(_, (span, _))| span.file == file);
        let annotations = labels.map(|(index, (span, label))| {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            let end = span.end.min(span.start + LONGEST_NAME as u32);
            let label = Some(label.as_str()).filter(|label| !label.is_empty());
            kind.span(sources.range(Span { end, ..*span })).label(label)
        });
        Snippet::source(sources.text(file)).path(sources.name(file)).annotations(annotations)
    }
}

/// A name from the source as a message shows it: in backquotes, clipped, and safe to print.
pub(crate) fn quoted(name: impl AsRef<[u8]>) -> String {
    let name = String::from_utf8_lossy(name.as_ref());
    let printable = |letter: char| if letter.is_control() { '\u{FFFD}' } else { letter };
    let shown: String = name.chars().take(LONGEST_NAME).map(printable).collect();
    let clipped = if name.chars().nth(LONGEST_NAME).is_some() { "..." } else { "" };
    format!("`{shown}{clipped}`")
}
