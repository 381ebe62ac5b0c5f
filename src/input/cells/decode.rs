//! Bytes to text.

use crate::finding::{Error, Result};
use crate::formats;
use std::borrow::Cow;

const SAMPLE: usize = 1 << 16;

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The name of the encoding.
    pub encoding: String,
    /// It is not one of Unicode's.
    pub legacy: bool,
}

impl<'a> Decoded<'a> {
    fn unicode(text: impl Into<Cow<'a, str>>, encoding: &str) -> Self {
        Self { text: text.into(), encoding: encoding.into(), legacy: false }
    }
}

/// `None` if the bytes are not text.
pub fn text<'a>(file: &str, bytes: &'a [u8], stated: Option<&str>) -> Result<Option<Decoded<'a>>> {
    let wide = wide(bytes);
    let sample = wide.as_ref().map_or(bytes, |decoded| decoded.text.as_bytes());
    if is_binary(head(sample)) || bytes.starts_with(b"%PDF") {
        return Ok(None);
    }
    if stated.is_none()
        && let Some(decoded) = wide.or_else(|| utf8(bytes))
    {
        return Ok(Some(decoded));
    }
    let label = stated.unwrap_or_else(|| super::legacy::label_of(bytes));
    let mut answer = formats::decode(bytes, label).map_err(|cause| Error::file(file, cause))?;
    let text = answer.pop().unwrap_or_default();
    let encoding = answer.pop().unwrap_or_default();
    let legacy = !["UTF-8", "UTF-16LE", "UTF-16BE"].contains(&encoding.as_str());
    Ok(Some(Decoded { text: text.into(), encoding, legacy }))
}

fn head(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE)]
}

fn is_binary(sample: &[u8]) -> bool {
    let controls = sample.iter().filter(|&&byte| byte < 9).count();
    100 * controls > sample.len()
}

fn utf8(bytes: &[u8]) -> Option<Decoded<'_>> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Some(Decoded::unicode(text.trim_start_matches('\u{feff}'), "UTF-8"));
    }
    is_mostly_utf8(head(bytes)).then(|| Decoded::unicode(String::from_utf8_lossy(bytes), "UTF-8"))
}

/// A stray byte does not make the rest of a file another encoding.
fn is_mostly_utf8(head: &[u8]) -> bool {
    let (mut accented, mut stray) = (0, 0);
    for chunk in head.utf8_chunks() {
        accented += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    accented > 4 * stray
}

fn wide(bytes: &[u8]) -> Option<Decoded<'static>> {
    match utf32(bytes) {
        Some(text) => Some(Decoded::unicode(text, "UTF-32")),
        None => Some(Decoded::unicode(utf16(bytes)?, "UTF-16")),
    }
}

/// Known by its byte-order mark, or by the zero in every digit.
fn utf16(bytes: &[u8]) -> Option<String> {
    let head = head(bytes);
    let read = match (head, is_often_zero(head, 0), is_often_zero(head, 1)) {
        ([0xff, 0xfe, ..], ..) | (_, false, true) => u16::from_le_bytes,
        ([0xfe, 0xff, ..], ..) | (_, true, false) => u16::from_be_bytes,
        _ => return None,
    };
    let (pairs, _) = bytes.as_chunks::<2>();
    let units = pairs.iter().map(|&pair| read(pair)).skip_while(|&unit| unit == 0xfeff);
    Some(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// Of the first, or the second, byte of each pair.
fn is_often_zero(head: &[u8], offset: usize) -> bool {
    let zeros = head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    4 * zeros > head.len()
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let (units, _) = bytes.as_chunks::<4>();
    let read = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    units[1..].iter().map(|&unit| char::from_u32(read(unit))).collect()
}
