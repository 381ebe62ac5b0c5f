//! Tables of who was in the index when: spells, dated lists, or additions and removals.

mod dated;
mod dates;
mod guess;
mod history;
mod spells;

pub use guess::guess;
pub use history::Membership;

use super::list::Header;
use crate::fault::Result;
use crate::input::Options;
use crate::input::cells::Sheet;
use crate::input::vendors::headings::DATE;

/// Reads a sheet if it is a membership table, and names its layout.
pub fn read(sheet: &Sheet, options: &Options) -> Result<Option<(Membership, &'static str)>> {
    for header in Header::candidates(sheet).filter(|header| !header.is_a_title()) {
        if let Some(date) = header.column(*DATE) {
            let Some(columns) = dated::Columns::find(&header, date) else { return Ok(None) };
            return Ok(Some((columns.read(&header, options)?, columns.layout())));
        }
        if let Some(columns) = spells::Columns::find(&header) {
            return Ok(Some((columns.read(&header, options)?, "spells")));
        }
    }
    Ok(None)
}
