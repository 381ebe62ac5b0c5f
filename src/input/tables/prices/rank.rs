//! Which of a security's fields is read, in a wide table and in a long one.

use super::frame::Frame;
use crate::finding::{Error, Remedy};
use crate::sheet::Heading;
use crate::sheet::vendors::Field;
use crate::sheet::vendors::headings::LAST_TRADE;
use crate::text::{quoted, some_of};

/// How well a column would serve. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    not_asked_for: bool,
    pub is_empty: bool,
    known_by_its_words: bool,
    /// A vendor's returns are better than its prices.
    pub is_passed_over: bool,
    field: Option<Field>,
    last_trade: bool,
}

impl Rank {
    /// `None` for a column that cannot serve.
    pub fn of(heading: Heading, frame: &Frame) -> Option<Self> {
        let (asked_for, field) = (is_asked_for(heading.text, frame), heading.usable_field());
        (asked_for || field.is_some()).then(|| Self {
            not_asked_for: !asked_for,
            is_empty: false,
            known_by_its_words: heading.role.is_none(),
            is_passed_over: false,
            field,
            last_trade: LAST_TRADE.has(heading.text),
        })
    }
}

/// By the setting `field`.
pub fn is_asked_for(heading: &str, frame: &Frame) -> bool {
    frame.options.field.as_deref().is_some_and(|wanted| wanted.eq_ignore_ascii_case(heading))
}

/// Refuses a `field` that is none of several.
pub fn check_asked_for(frame: &Frame, fields: &[&str]) -> Result<(), Error> {
    let Some(wanted) = frame.options.field.as_deref() else { return Ok(()) };
    if fields.len() <= 1 || fields.iter().any(|heading| is_asked_for(heading, frame)) {
        return Ok(());
    }
    let cause =
        format!("no column is headed {}. The fields are {}.", quoted(wanted), some_of(fields));
    Err(Error::file(&frame.sheet.name, cause).or(Remedy::choose("input.field", "one", fields)))
}
