//! Opens archives, workbooks and data frames, within one budget for all files.

use super::form::{Form, WORKBOOK};
use super::unpack::{self, Zip};
use super::{separator, split, text, typed};
use crate::finding::{Error, Result};
use crate::formats::{self, Grid};
use crate::sheet::cells::Cells;
use crate::sheet::file::{File, INSIDE, is_clutter, stem};
use crate::sheet::limits;
use crate::sheet::reading::Sheet;
use crate::sheet::stated::Stated;
use encoding_rs::{Encoding, UTF_8};
use std::io::Cursor;

const DEEPEST: usize = 4;
const UNKNOWN_ENCODING: &str =
    "the encoding that the settings give it is unknown. Try \"utf-8\" or \"windows-1252\".";

pub struct Unpacker<'a> {
    /// What the settings say of a file, a member or a sheet, by its name.
    stated: &'a dyn Fn(&str) -> Stated,
    bytes_left: usize,
    files: usize,
    /// Files that hold no text, such as pictures.
    pub binaries: Vec<String>,
    /// Why each file that could not be opened was passed over.
    pub unopened: Vec<Error>,
}

/// Receives each sheet, and the part of the file's progress that reading it covers.
type Take<'a> = &'a mut dyn FnMut(Sheet, &dyn Fn(f64)) -> Result<()>;

impl<'a> Unpacker<'a> {
    pub fn new(stated: &'a dyn Fn(&str) -> Stated) -> Self {
        Self {
            stated,
            bytes_left: limits::MOST_BYTES,
            files: 0,
            binaries: vec![],
            unopened: vec![],
        }
    }

    /// Hands over the sheets of a file one at a time. An archive's members are unpacked one by one.
    pub fn open(&mut self, file: &File, progress: &dyn Fn(f64), take: Take) -> Result<()> {
        let outcome = self.open_at(0, &file.name, &file.bytes, progress, take);
        self.pass_over(outcome)
    }

    /// Notes a fault that costs one file, and hands on any other.
    fn pass_over(&mut self, outcome: Result<()>) -> Result<()> {
        match outcome {
            Err(fault) if fault.spares_the_rest => self.unopened.push(fault),
            other => other?,
        }
        Ok(())
    }

    fn open_at(
        &mut self,
        depth: usize,
        name: &str,
        bytes: &[u8],
        progress: &dyn Fn(f64),
        take: Take,
    ) -> Result<()> {
        self.files += 1;
        limits::check_files(name, self.files)?;
        if depth > DEEPEST {
            return Err(Error::file(
                name,
                format!("archives are nested over {DEEPEST} deep. Unpack it first."),
            ));
        }
        let stated = (self.stated)(name);
        if stated.is_ignored && !is_clutter(name) {
            return self.hand_over(Cells::new(name, "", Grid::default()), progress, take);
        }
        // An archive that the user gave counts only for what is in it. All else costs its size.
        let form = Form::of(bytes);
        if depth > 0 || !form.is_archive() {
            self.spend(name, bytes.len())?;
        }
        match form {
            _ if is_clutter(name) => Ok(()),
            Form::Gzip => {
                let mut inner = vec![];
                let outcome = unpack::gzip(bytes, self.bytes_left, &mut inner);
                if let Err(cause) = outcome {
                    // Unpacking takes time, even if it comes to nothing.
                    self.spend(name, inner.len())?;
                    return Err(damaged(name, &cause));
                }
                self.open_at(depth + 1, name, &inner, progress, take)
            }
            Form::Packed(packing) => {
                let inner = formats::unpack(bytes, packing, self.bytes_left);
                let inner = inner.map_err(|cause| damaged(name, &cause))?;
                self.open_at(depth + 1, name, &inner, progress, take)
            }
            Form::Zip => self.open_zip(depth, name, bytes, progress, take),
            Form::Typed(format) => self.open_typed(name, format, bytes, bytes.len(), take),
            Form::Plain => self.open_text(name, bytes, &stated, progress, take),
        }
    }

    fn open_text(
        &mut self,
        name: &str,
        bytes: &[u8],
        stated: &Stated,
        progress: &dyn Fn(f64),
        take: Take,
    ) -> Result<()> {
        let encoding = match &stated.encoding {
            Some(label) => Encoding::for_label_no_replacement(label.as_bytes()),
            None => Some(text::guess(bytes)),
        };
        let (text, encoding, _) =
            encoding.ok_or_else(|| Error::file(name, UNKNOWN_ENCODING))?.decode(bytes);
        if text::is_binary(&text) {
            self.binaries.push(name.into());
            return Ok(());
        }
        let separator = separator::of(&text, stated.separator)?;
        let grid = split::grid(name, &text, separator, &|done| progress(0.6 * done))?;
        drop(text);
        let mut cells = Cells::new(name, stem(name), grid);
        cells.format = format!("{}, {}-separated", encoding.name(), separator::name(separator));
        cells.legacy_encoding = encoding.output_encoding() != UTF_8;
        cells.separator = Some(separator);
        self.hand_over(cells, &|done| progress(0.6 + 0.4 * done), take)
    }

    /// A few bytes can stand for many cells, so a file costs the size of its cells if that is more than was `spent`.
    fn open_typed(
        &mut self,
        name: &str,
        format: &str,
        bytes: &[u8],
        spent: usize,
        take: Take,
    ) -> Result<()> {
        let tables = typed::tables(name, format, bytes, self.bytes_left + spent)?;
        let size: usize =
            tables.iter().map(|table| table.grid.text.len() + table.grid.ends.len()).sum();
        self.spend(name, size.saturating_sub(spent))?;
        let is_alone = tables.len() == 1;
        for table in tables {
            self.hand_over(typed::cells(name, format, table, is_alone), &|_| {}, take)?;
        }
        Ok(())
    }

    fn open_zip(
        &mut self,
        depth: usize,
        name: &str,
        bytes: &[u8],
        progress: &dyn Fn(f64),
        take: Take,
    ) -> Result<()> {
        let mut zip = Zip::new(Cursor::new(bytes)).map_err(|cause| damaged(name, &cause))?;
        limits::check_files(name, zip.len())?;
        let size_of = |place| zip.by_index_data(place).map_or(0, |entry| entry.size());
        let sizes: Vec<u64> = (0..zip.len()).map(size_of).collect();
        let claimed = sizes.iter().copied().fold(0, u64::saturating_add);
        if claimed > self.bytes_left as u64 {
            return Err(limits::too_many_bytes(name));
        }
        if unpack::is_workbook(&zip) {
            // The workbook reader trusts the claimed sizes, so they are checked first.
            self.spend(name, claimed as usize)?;
            for place in 0..zip.len() {
                unpack::member(&mut zip, place).map_err(|cause| damaged(name, &cause))?;
            }
            return self.open_typed(name, WORKBOOK, bytes, claimed as usize, take);
        }
        let paths = unpack::member_names(&zip).into_iter().enumerate();
        for (place, path) in paths.filter(|(_, path)| !path.ends_with(['/', '\\'])) {
            let inner_name = format!("{name}{INSIDE}{path}");
            let progress = |done: f64| progress((place as f64 + done) / sizes.len() as f64);
            let outcome = match unpack::member(&mut zip, place) {
                Ok(inner) => self.open_at(depth + 1, &inner_name, &inner, &progress, take),
                Err(cause) => {
                    self.spend(name, sizes[place] as usize)?;
                    Err(damaged(&inner_name, &cause))
                }
            };
            self.pass_over(outcome)?;
        }
        Ok(())
    }

    fn hand_over(&self, cells: Cells, progress: &dyn Fn(f64), take: Take) -> Result<()> {
        // Later stages walk the whole rectangle, however short some rows are.
        limits::check_cells(&cells.name, cells.rows() as u64 * cells.columns() as u64)?;
        let stated = (self.stated)(&cells.name);
        take(Sheet::new(cells, &stated), progress)
    }

    fn spend(&mut self, name: &str, bytes: usize) -> Result<()> {
        self.bytes_left =
            self.bytes_left.checked_sub(bytes).ok_or_else(|| limits::too_many_bytes(name))?;
        Ok(())
    }
}

fn damaged(name: &str, cause: &dyn std::fmt::Display) -> Error {
    Error::file(
        name,
        format!("it cannot be unpacked ({cause}). Download it again, or unpack it first."),
    )
    .sparing_the_rest()
}
