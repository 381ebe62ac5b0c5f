//! Long tables in which one symbol has rows for its shares, its warrants and its bonds.

use super::frame::Frame;
use super::long_table::LongTable;
use crate::finding::{Diagnostic, Findings, note};
use crate::sheet::numbers::is_missing;
use crate::sheet::vendors::{self, headings::SEGMENT};
use crate::sheet::{Heading, Sheet};
use crate::text::quoted;

/// The column that tells them apart.
pub struct Segments<'a> {
    column: usize,
    heading: &'a str,
    of_shares: Vec<&'static str>,
    skipped: Vec<&'a str>,
}

impl<'a> Segments<'a> {
    pub fn find(frame: &Frame, table: &LongTable<'a>) -> Option<Self> {
        let is_segment = |heading: &&Heading| {
            heading.column != table.id && heading.role.is_none() && SEGMENT.has(heading.text)
        };
        let &Heading { column, text: heading, .. } = table.headings.iter().find(is_segment)?;
        let of_shares: Vec<&str> = vendors::all(|vendor| vendor.share_segments).collect();
        let has_shares = frame.sample(column).any(|cell| of_shares.contains(&cell));
        has_shares.then_some(Self { column, heading, of_shares, skipped: vec![] })
    }

    /// An index has no segment.
    pub fn skips(&mut self, sheet: &'a Sheet, row: usize) -> bool {
        let segment = sheet.cell(row, self.column);
        let skips = !self.of_shares.contains(&segment) && !is_missing(segment);
        if skips && self.skipped.len() < 100 && !self.skipped.contains(&segment) {
            self.skipped.push(segment);
        }
        skips
    }

    pub fn report(self, findings: &mut Findings) {
        for segment in self.skipped {
            findings.add_about(other_segments(self.heading), segment);
        }
    }
}

fn other_segments(heading: &str) -> Diagnostic {
    note("rows_skipped").listing(format!(
        "Rows whose {} is not that of ordinary shares were skipped",
        quoted(heading)
    ))
}
