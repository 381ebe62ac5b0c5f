//! The content of gzip files and zip archives.

use super::form::Form;
use super::text;
use flate2::bufread::GzDecoder;
use std::io::{Cursor, Read, Result};
use zip::ZipArchive;

pub type Zip<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// A file's form shows in this many first bytes.
const HEAD: usize = 64;

/// Adds each of a file's streams to `content`, and stops just past `most_bytes`.
pub fn gzip(mut rest: &[u8], most_bytes: usize, content: &mut Vec<u8>) -> Result<()> {
    while Form::of(rest) == Form::Gzip && content.len() <= most_bytes {
        let room = most_bytes + 1 - content.len();
        GzDecoder::new(&mut rest).take(room as u64).read_to_end(content)?;
    }
    Ok(())
}

/// Never unpacks more than the member claims to hold.
pub fn member(zip: &mut Zip, place: usize) -> Result<Vec<u8>> {
    let (mut member, mut content) = (zip.by_index(place)?, vec![]);
    let claimed = member.size();
    member.by_ref().take(claimed.saturating_add(1)).read_to_end(&mut content)?;
    let is_whole = content.len() as u64 == claimed;
    if is_whole { Ok(content) } else { Err(std::io::Error::other("it is damaged")) }
}

/// A zip does not say which encoding its names are in. The library knows that of DOS, which the West uses.
pub fn member_names(zip: &Zip) -> Vec<String> {
    let encoding = text::guess(&zip.file_names_raw().collect::<Vec<_>>().join(&b'\n'));
    let name = |(raw, own): (&[u8], zip::result::ZipResult<_>)| match own {
        Ok(own) if encoding.is_single_byte() || str::from_utf8(raw).is_ok() => String::from(own),
        _ => encoding.decode(raw).0.into(),
    };
    zip.file_names_raw().zip(zip.file_names()).map(name).collect()
}

pub fn is_workbook(zip: &Zip) -> bool {
    zip.file_names_raw().any(|path| path.starts_with(b"xl/workbook.") || path == b"content.xml")
}

/// Whether reading a file takes the page's second wasm module. An archive within an archive may.
pub fn needs_formats(bytes: &[u8]) -> bool {
    let is_plain_inside = |content: &mut dyn Read| {
        let mut head = vec![];
        content.take(HEAD as u64).read_to_end(&mut head).is_err() || Form::of(&head) == Form::Plain
    };
    match Form::of(bytes) {
        Form::Plain => false,
        Form::Gzip => !is_plain_inside(&mut GzDecoder::new(bytes)),
        Form::Zip => Zip::new(Cursor::new(bytes)).is_ok_and(|mut zip| {
            is_workbook(&zip)
                || (0..zip.len())
                    .any(|k| zip.by_index(k).is_ok_and(|mut one| !is_plain_inside(&mut one)))
        }),
        Form::Packed(_) | Form::Typed(_) => true,
    }
}
