//! Which legacy encoding a text is in. A row of headings is too short for statistics, but it reads
//! as known words in one encoding only.

use crate::formats;
use crate::input::dates::is_date;
use crate::input::names::{from_title, is_index};
use crate::input::vendors::ENCODINGS;
use crate::input::vendors::headings::is_known;

/// The letters of code page 437 from 0x80 on, in which Windows names the members of a zip.
const DOS_LETTERS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ";

/// The label of the encoding, or none to leave it to the statistics.
pub fn label_of(bytes: &[u8]) -> &'static str {
    let sample = &bytes[..bytes.len().min(2000)];
    let (mut best, mut most) = ("", known_words(sample, ""));
    if most >= 3 {
        return best;
    }
    for label in ENCODINGS {
        let found = known_words(sample, label);
        if found > most {
            (best, most) = (label, found);
        }
    }
    best
}

fn known_words(sample: &[u8], label: &str) -> usize {
    let text = decoded(sample, label).unwrap_or_default();
    let cells = text.split([',', ';', '\t', '|', '"', '\r', '\n', '/', '.']);
    // A wrong encoding may spoil one half of `收盘Close`, and that half is the evidence.
    let is_telling = |cell: &&str| {
        let foreign: String = cell.chars().filter(|c| !c.is_ascii()).collect();
        let is_spoilt = foreign.is_empty() || !foreign.chars().all(char::is_alphanumeric);
        let is_latin = foreign.chars().all(|c| c < '\u{250}');
        let word = if is_latin { cell } else { foreign.as_str() };
        !is_spoilt && (is_known(word) || is_date(cell) || is_index(from_title(cell)))
    };
    cells.filter(is_telling).count()
}

fn decoded(bytes: &[u8], label: &str) -> Option<String> {
    formats::decode(bytes, label).ok()?.pop()
}

/// The names in a zip, which share one encoding but do not say which.
pub fn member_names(names: &[&[u8]]) -> Vec<String> {
    let is_legacy = |name: &&[u8]| str::from_utf8(name).is_err();
    let mut names_read: Vec<String> =
        names.iter().map(|name| String::from_utf8_lossy(name).into()).collect();
    let joined = names.iter().copied().filter(is_legacy).collect::<Vec<_>>().join(&b'\n');
    if joined.is_empty() {
        return names_read;
    }
    let text = in_dos_letters(&joined).or_else(|| decoded(&joined, label_of(&joined)));
    let places = (0..names.len()).filter(|&place| is_legacy(&names[place]));
    for (place, name) in places.zip(text.iter().flat_map(|text| text.split('\n'))) {
        names_read[place] = name.into();
    }
    names_read
}

/// `None` unless the bytes read as Western words, which have more plain letters than accented ones.
fn in_dos_letters(bytes: &[u8]) -> Option<String> {
    let words = bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    for word in words.filter(|word| !word.is_ascii()) {
        if 2 * word.iter().filter(|byte| !byte.is_ascii()).count() >= word.len() {
            return None;
        }
    }
    let letter = |&byte: &u8| match byte {
        0..0x80 => Some(char::from(byte)),
        0xe1 => Some('ß'),
        _ => DOS_LETTERS.chars().nth(usize::from(byte - 0x80)),
    };
    bytes.iter().map(letter).collect()
}
