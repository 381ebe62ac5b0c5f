//! Bytes to text.

use crate::fault::{Fault, Result};
use crate::formats;
use std::borrow::Cow;

const SAMPLE: usize = 1 << 16;

/// The text and the name of its encoding; `None` if the bytes are not text.
pub fn text<'a>(
    file: &str,
    bytes: &'a [u8],
    stated: Option<&str>,
) -> Result<Option<(Cow<'a, str>, String)>> {
    let head = &bytes[..bytes.len().min(SAMPLE)];
    let wide =
        utf32(bytes).map(|text| (text, "UTF-32")).or_else(|| Some((utf16(head, bytes)?, "UTF-16")));
    let sample = wide.as_ref().map_or(head, |(text, _)| &text.as_bytes()[..text.len().min(SAMPLE)]);
    if sample.iter().filter(|&&byte| byte < 9).count() * 100 > sample.len()
        || bytes.starts_with(b"%PDF")
    {
        return Ok(None);
    }
    Ok(Some(match (wide, str::from_utf8(bytes)) {
        (Some((text, encoding)), _) if stated.is_none() => (text.into(), encoding.into()),
        (_, Ok(text)) if stated.is_none() => {
            (text.trim_start_matches('\u{feff}').into(), "UTF-8".into())
        }
        _ if stated.is_none() && is_mostly_utf8(head) => {
            (String::from_utf8_lossy(bytes), "UTF-8".into())
        }
        _ => {
            let mut decoded = formats::decode(bytes, stated.unwrap_or_default())
                .map_err(|cause| Fault::file(file, cause))?;
            (decoded.pop().unwrap_or_default().into(), decoded.pop().unwrap_or_default())
        }
    }))
}

/// A stray byte does not make the rest of a file another encoding.
fn is_mostly_utf8(head: &[u8]) -> bool {
    let balance = |chunk: std::str::Utf8Chunk| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as i64
            - 4 * chunk.invalid().len() as i64
    };
    head.utf8_chunks().map(balance).sum::<i64>() > 0
}

/// Known by its byte-order mark, or by the zero in every digit.
fn utf16(head: &[u8], bytes: &[u8]) -> Option<String> {
    let zeros = |offset: usize| {
        head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len()
    };
    let read = match (head, zeros(0), zeros(1)) {
        ([0xff, 0xfe, ..], ..) | (_, false, true) => u16::from_le_bytes,
        ([0xfe, 0xff, ..], ..) | (_, true, false) => u16::from_be_bytes,
        _ => return None,
    };
    let units =
        bytes.as_chunks::<2>().0.iter().map(|&unit| read(unit)).skip_while(|&unit| unit == 0xfeff);
    Some(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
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
