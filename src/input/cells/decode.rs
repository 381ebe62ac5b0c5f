//! Bytes to text.

use crate::error::{Error, Result};
use crate::text::quoted;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

const SAMPLE: usize = 1 << 16;

/// The text and the name of its encoding; `None` if the bytes are not text.
pub fn text<'a>(
    file: &str,
    bytes: &'a [u8],
    stated: Option<&str>,
) -> Result<Option<(Cow<'a, str>, &'static str)>> {
    if let Some(text) = utf32(bytes) {
        return Ok(Some((text.into(), "UTF-32")));
    }
    let encoding = match stated {
        Some(label) => Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            let cause = format!("{} is not an encoding that {file} can have.", quoted(label));
            Error::setting("input.encoding", cause + " Try \"utf-8\" or \"windows-1252\".")
        })?,
        None => guess(bytes),
    };
    let (text, used, _) = encoding.decode(bytes);
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|&&byte| byte < 9).count();
    Ok((controls * 100 <= sample.len() && !bytes.starts_with(b"%PDF"))
        .then_some((text, used.name())))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(SAMPLE)];
    let zeros =
        |offset: usize| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0) * 4 > head.len(), zeros(1) * 4 > head.len()) {
        (false, true) => return UTF_16LE,
        (true, false) => return UTF_16BE,
        _ => {}
    }
    let valid = Encoding::utf8_valid_up_to(bytes);
    if valid == bytes.len() {
        return UTF_8;
    }
    let sample = &bytes[valid.saturating_sub(64)..bytes.len().min(valid + SAMPLE)];
    // Currency signs, dashes and hard spaces are too little for the detector to go on.
    if sample.iter().all(|byte| matches!(byte, 0..=0x80 | 0x96 | 0x97 | 0x92 | 0xa0 | 0xa3 | 0xa5))
    {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

/// UTF-32 with its byte-order mark, which `encoding_rs` leaves out.
fn utf32(bytes: &[u8]) -> Option<String> {
    let (units, _) = bytes.as_chunks::<4>();
    let read = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    units[1..].iter().map(|&unit| char::from_u32(read(unit))).collect()
}
