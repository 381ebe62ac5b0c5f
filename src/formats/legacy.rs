//! Text in an encoding other than Unicode's.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

/// The name of the encoding, then the text. An empty `label` asks for a guess.
pub fn decode(bytes: &[u8], label: &str) -> Result<Vec<String>, String> {
    let encoding = if label.is_empty() {
        Some(guess(bytes))
    } else {
        Encoding::for_label_no_replacement(label.as_bytes())
    };
    let (text, used, _) = encoding
        .ok_or(
            "the encoding that the settings give it is unknown. Try \"utf-8\" or \"windows-1252\".",
        )?
        .decode(bytes);
    Ok(vec![used.name().into(), text.into()])
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let ascii = Encoding::ascii_valid_up_to(bytes);
    let sample = &bytes[ascii.saturating_sub(64)..bytes.len().min(ascii + (1 << 16))];
    // Digits say nothing of a language, and currency signs, dashes and hard spaces mislead.
    let is_letter = |byte: &u8| !matches!(byte, 0..=0x80 | 0x96 | 0x97 | 0x92 | 0xa0 | 0xa3 | 0xa5);
    if sample.iter().filter(|byte| is_letter(byte)).count() * 10
        <= sample.iter().filter(|byte| !byte.is_ascii()).count()
    {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}
