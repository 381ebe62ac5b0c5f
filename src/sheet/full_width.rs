//! East Asian keyboards write digits and brackets in wide forms: `７２０３`, `終値（円）`.

use super::names::{is_index, narrow};
use super::vendors::headings::is_known;
use crate::formats::Grid;

/// Puts each cell in its plain form.
pub fn narrow_cells(grid: &mut Grid) {
    // Every wide form starts with this byte.
    if memchr::memchr(0xef, grid.text.as_bytes()).is_none() {
        return;
    }
    let (mut text, mut start) = (String::with_capacity(grid.text.len()), 0);
    for end in &mut grid.ends {
        let cell = grid.text.get(start..*end as usize).unwrap_or_default();
        text.push_str(plain(cell).as_deref().unwrap_or(cell));
        (start, *end) = (*end as usize, text.len() as u32);
    }
    grid.text = text;
}

/// `None` for a cell that stays as it is. A company's name does, since reports and links spell it so.
pub fn plain(cell: &str) -> Option<String> {
    if cell.chars().all(|c| narrow(c) == c) {
        return None;
    }
    let plain: String = cell.chars().map(narrow).collect();
    let is_code = plain.is_ascii() && !plain.bytes().all(|byte| byte.is_ascii_alphabetic());
    let has_wide_digits = cell.contains(|c| ('０'..='９').contains(&c));
    let is_figure = has_wide_digits && plain.chars().filter(|c| c.is_alphabetic()).count() <= 6;
    (is_code || is_figure || is_known(&plain) || is_index(&plain)).then_some(plain)
}
