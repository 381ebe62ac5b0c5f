//! The role of each column of one table. Every kind of table is read through this.

use super::header::Header;
use super::reading::Sheet;
use super::role::Role;
use super::vendors::Words;

/// A column may have several roles, and a role several columns, the surest first.
#[derive(Clone, Default)]
pub struct Columns {
    pub header: Option<usize>,
    /// The first row of the body.
    pub body: usize,
    roles: Vec<(Role, usize)>,
    /// 1 where the header has no cell above the names of the rows.
    pub shift: usize,
}

impl Columns {
    /// With no roles yet.
    pub fn under(header: &Header) -> Self {
        Self { header: header.row, body: header.body.start, ..Self::default() }
    }

    /// Gives a role to these columns too.
    pub fn add(&mut self, role: Role, columns: impl IntoIterator<Item = usize>) {
        self.roles.extend(columns.into_iter().map(|column| (role, column)));
    }

    pub fn with(mut self, role: Role, columns: impl IntoIterator<Item = usize>) -> Self {
        self.add(role, columns);
        self
    }

    /// Gives a role to these columns alone.
    pub fn set(&mut self, role: Role, columns: impl IntoIterator<Item = usize>) {
        self.roles.retain(|known| known.0 != role);
        self.add(role, columns);
    }

    /// Gives each role to the column whose heading is the surest of its words.
    pub fn find(&mut self, header: &Header, words_by_role: &[(Role, Words)]) {
        for &(role, words) in words_by_role {
            self.add(role, header.find(role, words));
        }
    }

    /// Takes in the roles of another reading of the same table.
    pub fn merge(&mut self, other: &Self) {
        self.roles.extend(&other.roles);
    }

    pub fn all(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        self.roles.iter().filter(move |known| known.0 == role).map(|known| known.1)
    }

    pub fn get(&self, role: Role) -> Option<usize> {
        self.all(role).next()
    }

    pub fn has(&self, role: Role) -> bool {
        self.get(role).is_some()
    }

    /// The first that it was given.
    pub fn role_of(&self, column: usize) -> Option<Role> {
        self.roles.iter().find(|known| known.1 == column).map(|known| known.0)
    }

    /// A row's cell in the column with a role. It is empty if no column has that.
    pub fn cell<'a>(&self, sheet: &'a Sheet, row: usize, role: Role) -> &'a str {
        self.get(role).map_or("", |column| sheet.cell(row, column))
    }
}
