//! Opens gzip, zip and workbooks by their first bytes, within one budget for all files.

use super::{NATIVE, Sheet, decode, split, zip};
use crate::fault::{Fault, Result};
use crate::input::{INSIDE, Layout, Options, limits};
use std::io::Read;

const DEEPEST: usize = 4;

pub struct Unpacker<'a> {
    options: &'a Options,
    bytes_left: usize,
    files: usize,
    /// Files that hold no text, such as pictures.
    pub binaries: Vec<String>,
}

/// Receives each sheet, and the part of the file's progress that reading it covers.
type Take<'a> = &'a mut dyn FnMut(Sheet, &dyn Fn(f64)) -> Result<()>;

impl<'a> Unpacker<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, bytes_left: limits::MOST_BYTES, files: 0, binaries: vec![] }
    }

    /// Hands over the sheets of a file one at a time, so that only one is in memory.
    pub fn open(
        &mut self,
        name: &str,
        bytes: &[u8],
        progress: &dyn Fn(f64),
        take: Take,
    ) -> Result<()> {
        self.open_at(0, name, bytes, progress, take)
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
        let options = self.options.of(name);
        if depth > DEEPEST {
            return Err(Fault::file(name, "archives are nested too deeply. Unpack it first."));
        } else if is_clutter(name) {
            return Ok(());
        } else if options.layout == Some(Layout::Ignore) {
            let mut sheet = Sheet::default();
            sheet.name = name.into();
            return take(sheet, progress);
        } else if bytes.starts_with(&[0x1f, 0x8b]) {
            let inner = self.inflate(name, bytes)?;
            return self.open_at(depth + 1, name, &inner, progress, take);
        } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            return self.open_zip(depth, name, bytes, progress, take);
        }
        self.spend(name, bytes.len())?;
        if bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]) {
            return open_workbook(name, bytes, take);
        }
        let Some((text, encoding)) = decode::text(name, bytes, options.encoding.as_deref())? else {
            self.binaries.push(name.into());
            return Ok(());
        };
        let mut sheet = Sheet::default();
        (sheet.name, sheet.title, sheet.format) = (name.into(), stem(name).into(), encoding);
        split::fill(&mut sheet, &text, options.separator, &|done| progress(0.6 * done))?;
        drop(text);
        take(sheet, &|done| progress(0.6 + 0.4 * done))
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
        if members.iter().fold(0_u64, |total, member| total.saturating_add(member.size))
            > self.bytes_left as u64
        {
            return Err(limits::too_many_bytes(name));
        }
        if members
            .iter()
            .any(|member| member.path.starts_with("xl/workbook.") || member.path == "content.xml")
        {
            // The workbook reader trusts the claimed sizes, so they are checked first.
            for member in &members {
                self.spend(name, member.read().map_err(|cause| damaged(name, &cause))?.len())?;
            }
            return open_workbook(name, bytes, take);
        }
        for (k, member) in members.iter().enumerate() {
            let inner_name = format!("{name}{INSIDE}{}", member.path);
            let inner = member.read().map_err(|cause| damaged(&inner_name, &cause))?;
            let progress = |done: f64| progress((k as f64 + done) / members.len() as f64);
            self.charge_packed(&inner_name, &inner)?;
            self.open_at(depth + 1, &inner_name, &inner, &progress, take)?;
        }
        Ok(())
    }

    /// Members that are never read as text still cost the time of unpacking them.
    fn charge_packed(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        let unread =
            is_clutter(name) || bytes.starts_with(b"PK") || bytes.starts_with(&[0x1f, 0x8b]);
        if unread { self.spend(name, bytes.len()) } else { Ok(()) }
    }

    /// A stream's claimed size cannot be trusted, so it is measured before any of it is kept.
    fn inflate(&mut self, name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
        let stream = || flate2::read::MultiGzDecoder::new(bytes);
        let mut inner = Vec::with_capacity(self.measure(name, &mut stream())? + 1);
        stream().read_to_end(&mut inner).map_err(|cause| damaged(name, &cause))?;
        self.charge_packed(name, &inner)?;
        Ok(inner)
    }

    fn measure(&self, name: &str, stream: &mut dyn Read) -> Result<usize> {
        let copied =
            std::io::copy(&mut stream.take(self.bytes_left as u64 + 1), &mut std::io::sink());
        let size = copied.map_err(|cause| damaged(name, &cause))? as usize;
        if size > self.bytes_left { Err(limits::too_many_bytes(name)) } else { Ok(size) }
    }

    fn spend(&mut self, name: &str, bytes: usize) -> Result<()> {
        self.bytes_left =
            self.bytes_left.checked_sub(bytes).ok_or_else(|| limits::too_many_bytes(name))?;
        Ok(())
    }
}

fn open_workbook(file: &str, bytes: &[u8], take: Take) -> Result<()> {
    let parts = crate::formats::sheets(bytes, NATIVE, limits::MOST_CELLS, limits::MOST_BYTES)
        .map_err(|cause| Fault::file(file, cause))?;
    if parts.iter().map(String::len).sum::<usize>() > limits::MOST_BYTES {
        return Err(limits::too_many_bytes(file));
    }
    for [name, csv] in parts.as_chunks().0 {
        let (mut sheet, only) = (Sheet::default(), parts.len() == 2);
        sheet.name = if only { file.into() } else { format!("{file}{INSIDE}{name}") };
        sheet.title = if only || is_default(name) { stem(file).into() } else { name.clone() };
        split::fill(&mut sheet, csv, Some(','), &|_| {})?;
        (sheet.format, sheet.separator) = ("workbook".into(), None);
        take(sheet, &|_| {})?;
    }
    Ok(())
}

/// A sheet's name that says nothing of what is in it.
fn is_default(name: &str) -> bool {
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ').to_lowercase();
    ["sheet", "tabelle", "feuil", "feuille", "hoja", "foglio", "blad", "planilha", "data"]
        .contains(&word.as_str())
}

fn damaged(name: &str, cause: &dyn std::fmt::Display) -> Fault {
    Fault::file(
        name,
        format!("it cannot be unpacked ({cause}). Download it again, or unpack it first."),
    )
}

fn base(name: &str) -> &str {
    let path = name.rsplit(INSIDE).next().unwrap_or(name);
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// What operating systems and spreadsheets leave in folders.
fn is_clutter(name: &str) -> bool {
    let base = base(name);
    let known =
        [".DS_Store", "Thumbs.db", "desktop.ini", ".gitattributes", ".gitignore"].contains(&base);
    known
        || name.contains("__MACOSX/")
        || ["._", "~$", ".~lock"].iter().any(|start| base.starts_with(start))
}

/// A file's name without its folder and format.
fn stem(name: &str) -> &str {
    const FORMATS: [&str; 11] =
        ["gz", "csv", "tsv", "txt", "tab", "dat", "xls", "xlsx", "xlsm", "xlsb", "ods"];
    let mut stem = base(name);
    while let Some((rest, _)) =
        stem.rsplit_once('.').filter(|(_, end)| FORMATS.contains(&end.to_lowercase().as_str()))
    {
        stem = rest;
    }
    stem
}
