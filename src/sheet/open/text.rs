//! Bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

/// An encoding is guessed from this many bytes after the first that is not ASCII.
const SAMPLE: usize = 1 << 16;

/// Text may have so many stray control characters, or one in a hundred.
const FEW_CONTROLS: usize = 2;

/// A byte-order mark wins over this guess, and over a stated label.
pub fn guess(bytes: &[u8]) -> &'static Encoding {
    let ascii = Encoding::ascii_valid_up_to(bytes);
    if ascii == bytes.len() {
        return UTF_8;
    }
    let end = bytes.len().min(ascii + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Allow)
}

/// A picture or a program decodes to control characters.
pub fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|&&byte| byte < b'\t').count();
    controls > FEW_CONTROLS.max(sample.len() / 100) || text.starts_with("%PDF")
}
