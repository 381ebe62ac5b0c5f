//! One choice about how a sheet is written, and how sure it is.

use std::cell::RefCell;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Basis {
    /// No cell that was looked at depends on it.
    Unneeded,
    Stated,
    /// Some cells can be read in no other way.
    Shown,
    /// The cells can be read either way, but only this one fits the rest of the sheet.
    Inferred,
    /// From sheets with the same headings.
    Borrowed,
    /// The sheet cannot settle it, and the value is only a guess.
    Open,
}

pub struct Decision<T> {
    pub value: T,
    pub basis: Basis,
    /// The first cell that was read by a guess. A guess that nothing is read by needs no question.
    doubted: RefCell<Option<String>>,
}

impl<T> Decision<T> {
    pub(super) fn new(value: T, basis: Basis) -> Self {
        Self { value, basis, doubted: RefCell::default() }
    }

    pub(super) fn stated(value: T) -> Self {
        Self::new(value, Basis::Stated)
    }

    #[inline]
    pub fn is_settled(&self) -> bool {
        !matches!(self.basis, Basis::Unneeded | Basis::Open)
    }

    pub(super) fn settle(&mut self, value: Option<T>, basis: Basis) {
        if let Some(value) = value.filter(|_| self.basis == Basis::Open) {
            *self = Self::new(value, basis);
        }
    }

    pub fn doubt(&self, cell: &str) {
        self.doubted.borrow_mut().get_or_insert_with(|| cell.into());
    }

    pub fn doubted(&self) -> Option<String> {
        self.doubted.borrow().clone()
    }

    /// For a reader that has found the guess not to matter, or to be right.
    pub fn forget_doubt(&self) {
        self.doubted.take();
    }
}
