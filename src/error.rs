//! The one error type: what is wrong, in which key, and where in its text.

use std::fmt;
use std::ops::Range;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a scene cannot run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    key: Option<String>,
    span: Option<Range<usize>>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), key: None, span: None }
    }

    /// Points at characters (not bytes) of the text as the user typed it.
    pub(crate) fn at(mut self, span: Range<usize>) -> Self {
        self.span = Some(span);
        self
    }

    /// The same, unless it points somewhere already.
    pub(crate) fn or_at(mut self, span: Range<usize>) -> Self {
        self.span.get_or_insert(span);
        self
    }

    /// Moves the span along, for text that was cut from a longer one.
    pub(crate) fn shifted(mut self, characters: usize) -> Self {
        self.span = self.span.map(|s| s.start + characters..s.end + characters);
        self
    }

    /// Blames a key, unless one is blamed already.
    pub(crate) fn in_key(mut self, key: &str) -> Self {
        self.key.get_or_insert_with(|| key.to_owned());
        self
    }

    /// The cause, as plain text for the user.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The scene key whose value is at fault, if one is.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    /// The characters of that value that are at fault, counted from 0.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.key {
            Some(key) => write!(f, "{key}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl std::error::Error for Error {}
