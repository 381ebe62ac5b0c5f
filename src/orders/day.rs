//! The day on which a list is made.

use crate::finding::{Error, Result};
use crate::market::Stamp;
use crate::market::bound::days_of;
use crate::market::calendar::EPOCH;
use crate::text::quoted;

const SECONDS_A_DAY: f64 = 86_400.0;

/// The day that is given, or else the clock's, in UTC.
pub fn of_the_list(given: Option<&str>) -> Result<Stamp> {
    let Some(text) = given else {
        return Ok(EPOCH + (seconds_since_1970() / SECONDS_A_DAY) as Stamp);
    };
    let cause = || format!("{} is not a day. Write it as 2026-12-31.", quoted(text));
    parse(text.trim()).ok_or_else(|| Error::setting("today", cause()))
}

fn parse(text: &str) -> Option<Stamp> {
    let (first, last) = days_of(text)?;
    (first == last && text.find('-') == Some(4)).then_some(first)
}

#[cfg(target_arch = "wasm32")]
fn seconds_since_1970() -> f64 {
    js_sys::Date::now() / 1000.0
}

#[cfg(not(target_arch = "wasm32"))]
fn seconds_since_1970() -> f64 {
    std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64()
}
