//! The roles that a person has given to a sheet's columns.

use crate::sheet::cells::Cells;
use crate::sheet::names::folded;
use crate::sheet::role::Role;
use std::collections::{BTreeMap, BTreeSet};
use std::iter::once;

/// A broker's statement may have many rows above the table that is meant.
const ROWS_SEARCHED: usize = 2000;
const CELLS_SEARCHED: usize = 500_000;

/// The key of a column that has no heading.
pub fn by_place(column: usize) -> String {
    format!("column {}", column + 1)
}

pub struct StatedRoles {
    /// The keys are folded, so that their case and spaces do not matter.
    by_key: BTreeMap<String, Role>,
    pub by_column: Vec<Option<Role>>,
    pub absent: Vec<String>,
}

impl StatedRoles {
    pub fn of(columns: &BTreeMap<String, Role>) -> Self {
        let by_key = columns.iter().map(|(key, &role)| (folded(key), role)).collect();
        Self { by_key, by_column: vec![], absent: columns.keys().cloned().collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.by_key.is_empty()
    }

    pub fn of_column(&self, column: usize, heading: &str) -> Option<Role> {
        if self.is_empty() {
            return None;
        }
        self.by_key.get(&by_place(column)).or_else(|| self.by_key.get(&folded(heading))).copied()
    }

    /// The first row with the most of the headings that are named. Those that it meets are not absent.
    pub fn header_row(&mut self, cells: &mut Cells) -> Option<usize> {
        cells.hidden_from.clear();
        if self.is_empty() {
            return None;
        }
        let mut met: BTreeSet<String> =
            (0..cells.columns().min(CELLS_SEARCHED)).map(by_place).collect();
        let (mut header, mut most) = (None, 0);
        for row in cells
            .filled_rows(0)
            .take(ROWS_SEARCHED.min(CELLS_SEARCHED / cells.columns().max(1) + 4))
        {
            let texts = cells.filled(row).map(|(_, cell)| folded(cell));
            let named: BTreeSet<String> =
                texts.filter(|text| self.by_key.contains_key(text)).collect();
            if named.len() > most {
                (header, most) = (Some(row), named.len());
            }
            met.extend(named);
        }
        self.absent.retain(|key| !met.contains(&folded(key)));
        header
    }

    /// Finds each column's role. An ignored one then reads as blank, so that no guess is made from it either.
    pub fn place(&mut self, cells: &mut Cells, header: Option<usize>) {
        if self.is_empty() {
            return;
        }
        // R leaves out the header's corner, and a header may have several rows.
        let first = header.unwrap_or(0);
        let length = cells.length(first);
        let lacks_corner =
            cells.length(first + 1) == length + 1 && !cells.cell(first + 1, length).is_empty();
        let shift = usize::from(header.is_some() && lacks_corner);
        let role_of = |column: usize| {
            let heading =
                |row| column.checked_sub(shift).map_or("", |above| cells.written(row, above));
            let mut rows = once(first).chain(first.saturating_sub(2)..first + 3);
            rows.find_map(|row| self.of_column(column, heading(row)))
        };
        self.by_column = (0..cells.columns()).map(role_of).collect();
        let first_hidden =
            |&role| if role == Some(Role::Ignore) { first + shift } else { usize::MAX };
        cells.hidden_from = self.by_column.iter().map(first_hidden).collect();
    }
}
