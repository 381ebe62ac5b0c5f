//! The sheets of a file whose cells have types: a workbook, or data frames.

use super::{NATIVE, Sheet, split, stem};
use crate::finding::{Error, Result};
use crate::formats;
use crate::input::INSIDE;
use crate::input::limits::{self, MOST_BYTES, MOST_CELLS};
use crate::input::vendors::headings::UNNAMED_SHEET;

/// A file's tables as text, each after its name.
pub struct Tables {
    format: &'static str,
    parts: Vec<String>,
}

impl Tables {
    pub fn of_workbook(file: &str, bytes: &[u8]) -> Result<Self> {
        Self::new(file, "workbook", formats::sheets(bytes, NATIVE, MOST_CELLS, MOST_BYTES))
    }

    pub fn of_frames(file: &str, format: &'static str, bytes: &[u8]) -> Result<Self> {
        Self::new(file, format, formats::frames(bytes, NATIVE, MOST_CELLS, MOST_BYTES))
    }

    fn new(
        file: &str,
        format: &'static str,
        parts: std::result::Result<Vec<String>, String>,
    ) -> Result<Self> {
        let parts = parts.map_err(|cause| Error::file(file, cause).sparing_the_rest())?;
        let tables = Self { format, parts };
        limits::check_files(file, tables.parts.len() / 2)?;
        if tables.bytes() > MOST_BYTES { Err(limits::too_many_bytes(file)) } else { Ok(tables) }
    }

    pub fn bytes(&self) -> usize {
        self.parts.iter().map(String::len).sum()
    }

    /// Each table is split into cells only when its turn comes.
    pub fn sheets(&self, file: &str) -> impl Iterator<Item = Result<Sheet>> {
        let (tables, _) = self.parts.as_chunks();
        tables.iter().map(move |[name, csv]| {
            let mut sheet = if tables.len() == 1 {
                Sheet::new(file, stem(file))
            } else {
                Sheet::new(&format!("{file}{INSIDE}{name}"), self.title(name).unwrap_or(stem(file)))
            };
            split::fill(&mut sheet, csv, Some(','), &|_| {})?;
            sheet.format = self.format.into();
            sheet.separator = None;
            Ok(sheet)
        })
    }

    /// `None` for a name that says nothing of what is in the table.
    fn title<'a>(&self, name: &'a str) -> Option<&'a str> {
        let word = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ').to_lowercase();
        let member = name.rsplit_once('$').filter(|_| self.format == "R");
        (!UNNAMED_SHEET.lists(&word)).then(|| member.map_or(name, |(_, last)| last))
    }
}
