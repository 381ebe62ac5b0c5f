//! Opens archives, workbooks and data frames, within one budget for all files.

use super::file_name::{is_clutter, stem};
use super::form::Form;
use super::typed::Tables;
use super::{Sheet, decode, gzip, split, zip};
use crate::finding::{Error, Result};
use crate::input::overrides::Overrides;
use crate::input::{INSIDE, Layout, Options, limits};

const DEEPEST: usize = 4;

pub struct Unpacker<'a> {
    overrides: &'a Overrides<'a>,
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
    pub fn new(overrides: &'a Overrides) -> Self {
        Self {
            overrides,
            bytes_left: limits::MOST_BYTES,
            files: 0,
            binaries: vec![],
            unopened: vec![],
        }
    }

    /// Hands over the sheets of a file one at a time. An archive's members are unpacked one by one,
    /// but a workbook's sheets are all turned into text first.
    pub fn open(
        &mut self,
        name: &str,
        bytes: &[u8],
        progress: &dyn Fn(f64),
        take: Take,
    ) -> Result<()> {
        let outcome = self.open_at(0, name, bytes, progress, take);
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
        let options = self.overrides.of(name);
        if options.layout == Some(Layout::Ignore) && options.named.is_none() && !is_clutter(name) {
            return take(Sheet::new(name, ""), progress);
        }
        // An archive that the user gave counts only for what is in it. All else costs its size.
        let form = Form::of(bytes);
        if depth > 0 || !form.is_archive() {
            self.spend(name, bytes.len())?;
        }
        match form {
            _ if is_clutter(name) => Ok(()),
            Form::Gzip => {
                let inner = self.inflate(name, bytes)?;
                self.open_at(depth + 1, name, &inner, progress, take)
            }
            Form::Packed(packing) => {
                let inner = crate::formats::unpack(bytes, packing, self.bytes_left);
                let inner = inner.map_err(|cause| damaged(name, &cause))?;
                self.open_at(depth + 1, name, &inner, progress, take)
            }
            Form::Parquet => self.open_frames(name, "Parquet", bytes, take),
            Form::R => self.open_frames(name, "R", bytes, take),
            Form::Zip => self.open_zip(depth, name, bytes, progress, take),
            Form::OldWorkbook => open_workbook(name, bytes, take),
            Form::Plain => self.open_text(name, bytes, &options, progress, take),
        }
    }

    fn open_text(
        &mut self,
        name: &str,
        bytes: &[u8],
        options: &Options,
        progress: &dyn Fn(f64),
        take: Take,
    ) -> Result<()> {
        let Some(decoded) = decode::text(name, bytes, options.encoding.as_deref())? else {
            self.binaries.push(name.into());
            return Ok(());
        };
        let mut sheet = Sheet::new(name, stem(name));
        sheet.format = decoded.encoding;
        sheet.legacy_encoding = decoded.legacy;
        split::fill(&mut sheet, &decoded.text, options.separator, &|done| progress(0.6 * done))?;
        drop(decoded.text);
        take(sheet, &|done| progress(0.6 + 0.4 * done))
    }

    /// A few bytes can stand for many cells, so frames count at the size of their text if that is more.
    fn open_frames(
        &mut self,
        name: &str,
        format: &'static str,
        bytes: &[u8],
        take: Take,
    ) -> Result<()> {
        let tables = Tables::of_frames(name, format, bytes)?;
        self.spend(name, tables.bytes().saturating_sub(bytes.len()))?;
        tables.sheets(name).try_for_each(|sheet| take(sheet?, &|_| {}))
    }

    fn open_zip(
        &mut self,
        depth: usize,
        name: &str,
        bytes: &[u8],
        progress: &dyn Fn(f64),
        take: Take,
    ) -> Result<()> {
        let members = zip::members(bytes).map_err(|cause| damaged(name, &cause))?;
        limits::check_files(name, members.len())?;
        let claimed = members.iter().map(|member| member.size).fold(0, u64::saturating_add);
        if claimed > self.bytes_left as u64 {
            return Err(limits::too_many_bytes(name));
        }
        if members.iter().any(|member| is_workbook_part(&member.path)) {
            // The workbook reader trusts the claimed sizes, so they are checked first.
            for member in &members {
                let content = member.read().map_err(|cause| damaged(name, &cause))?;
                self.spend(name, content.len())?;
            }
            return open_workbook(name, bytes, take);
        }
        for (k, member) in members.iter().enumerate() {
            let inner_name = format!("{name}{INSIDE}{}", member.path);
            let progress = |done: f64| progress((k as f64 + done) / members.len() as f64);
            let outcome = match member.read() {
                Ok(inner) => self.open_at(depth + 1, &inner_name, &inner, &progress, take),
                Err(cause) => {
                    self.spend(name, member.size as usize)?;
                    Err(damaged(&inner_name, &cause))
                }
            };
            self.pass_over(outcome)?;
        }
        Ok(())
    }

    /// A stream's claimed size cannot be trusted, so it is measured before any of it is kept.
    fn inflate(&mut self, name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
        let (size, outcome) = gzip::unpack(bytes, self.bytes_left, &mut |_| {});
        if size > self.bytes_left || outcome.is_err() {
            // Unpacking takes time, even if it comes to nothing.
            self.spend(name, size)?;
        }
        outcome.map_err(|cause| damaged(name, &cause))?;
        let mut inner = Vec::with_capacity(size + 1);
        let (_, outcome) = gzip::unpack(bytes, size, &mut |part| inner.extend_from_slice(part));
        outcome.map_err(|cause| damaged(name, &cause))?;
        Ok(inner)
    }

    fn spend(&mut self, name: &str, bytes: usize) -> Result<()> {
        self.bytes_left =
            self.bytes_left.checked_sub(bytes).ok_or_else(|| limits::too_many_bytes(name))?;
        Ok(())
    }
}

fn is_workbook_part(path: &str) -> bool {
    path.starts_with("xl/workbook.") || path == "content.xml"
}

fn open_workbook(file: &str, bytes: &[u8], take: Take) -> Result<()> {
    Tables::of_workbook(file, bytes)?.sheets(file).try_for_each(|sheet| take(sheet?, &|_| {}))
}

fn damaged(name: &str, cause: &dyn std::fmt::Display) -> Error {
    Error::file(
        name,
        format!("it cannot be unpacked ({cause}). Download it again, or unpack it first."),
    )
    .sparing_the_rest()
}
