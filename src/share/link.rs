//! What a link or a study file holds, and how it is read.

use super::migration::migrate_study;
use super::{Correction, Headline};
use crate::finding::{Error, Result};
use crate::sheet::{File, limits};
use crate::study::{Origin, Settings};
use crate::text::hex;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::read::GzDecoder;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};
use std::io::{BufRead, BufReader, Read};

/// The formats differ in what a setting that is left out means, so one reader and a migration serve them all.
pub const VERSION: u32 = 3;
pub const MAGIC: &[u8] = b"FEWFOLIO ";
/// Browsers stop near this many characters.
const LONGEST_LINK: usize = 2_100_000;
/// The most that a link may unpack to.
pub const LINK_BYTES: usize = 32 << 20;
const LONGEST_HEAD: u64 = 8 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct SharedStudy {
    /// What the person chose.
    pub settings: Settings,
    #[cfg_attr(test, ts(type = "Origin"))]
    pub data: Origin,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub headline: Option<Headline>,
    /// Faults that it may have been made under. They follow from its format, and are never stored.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub corrections: Vec<Correction>,
}

/// The first line of the payload. The bytes of the enclosed files follow it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Head {
    pub study: SharedStudy,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub enclosed: Vec<(String, u64)>,
}

/// The identity of some files, whatever their names and order.
pub fn hash(files: &[File]) -> String {
    hash_of_digests(files.iter().map(|file| Sha256::digest(&file.bytes).to_vec()).collect())
}

/// The same from each file's SHA-256.
pub fn hash_of_digests(mut digests: Vec<Vec<u8>>) -> String {
    digests.sort_unstable();
    hex(&Sha256::digest(digests.concat()))
}

impl SharedStudy {
    /// Opens a study file, a link, or a link's fragment. Gives the enclosed files too.
    pub fn open(bytes: &[u8]) -> Result<(Self, Vec<File>)> {
        match bytes.strip_prefix(MAGIC) {
            Some(rest) => open_file(rest),
            None => open_link(bytes),
        }
    }

    /// Refuses files other than those that the study was made with.
    pub fn check(&self, files: &[File]) -> Result<()> {
        self.check_hash((!files.is_empty()).then(|| hash(files)).as_deref())
    }

    /// The same from the files' hash, or `None` if there are no files.
    pub fn check_hash(&self, found: Option<&str>) -> Result<()> {
        let Origin::Files { hash: expected, count, names, .. } = &self.data else { return Ok(()) };
        let more = if *count > names.len() { ", …" } else { "" };
        let wanted = format!("{} ({}{more})", crate::text::count(*count, "file"), names.join(", "));
        match found {
            Some(found) if found == expected => Ok(()),
            Some(_) => Err(Error::study(format!(
                "The data has changed: this is not the {wanted} that the study was made with. Use \
                 the original files, unedited."
            ))),
            None => Err(Error::study(format!(
                "This study does not contain its data. Give it the {wanted} that it was made with."
            ))),
        }
    }
}

/// `rest` follows the magic word.
fn open_file(rest: &[u8]) -> Result<(SharedStudy, Vec<File>)> {
    let Some(end) = rest.iter().take(12).position(|&byte| byte == b'\n') else {
        return Err(damaged("study file"));
    };
    let version = check_version("study file", &String::from_utf8_lossy(&rest[..end]))?;
    unpack("study file", version, &rest[end + 1..], limits::MOST_BYTES)
}

fn open_link(bytes: &[u8]) -> Result<(SharedStudy, Vec<File>)> {
    if bytes.len() > LONGEST_LINK {
        let cause = "This is too long to be a Fewfolio link, and it is not a study file.";
        return Err(Error::study(cause));
    }
    // Mail programs fold long lines.
    let link: String = String::from_utf8_lossy(bytes).split_whitespace().collect();
    let fragment = link.split_once('#').map_or(link.as_str(), |parts| parts.1);
    let Some(version) = value_in(fragment, "v=") else {
        let cause = "This is not a Fewfolio link or study file. A link has \"#v=\" in it.";
        return Err(Error::study(cause));
    };
    let version = check_version("link", version)?;
    let text = value_in(fragment, "study=").ok_or_else(|| damaged("link"))?;
    let payload = URL_SAFE_NO_PAD.decode(text).map_err(|_| damaged("link"))?;
    unpack("link", version, &payload, LINK_BYTES)
}

fn value_in<'a>(fragment: &'a str, lead: &str) -> Option<&'a str> {
    fragment.split('&').find_map(|pair| pair.strip_prefix(lead))
}

fn check_version(what: &str, version: &str) -> Result<u32> {
    match version.parse::<u32>() {
        Ok(known @ 1..=VERSION) => Ok(known),
        Ok(newer) if newer > VERSION => Err(Error::study(format!(
            "This {what} has format version {newer}, from a newer Fewfolio. Update, and open it again."
        ))),
        _ => Err(damaged(what)),
    }
}

fn damaged(what: &str) -> Error {
    Error::study(format!(
        "This {what} is cut short or damaged. Ask for it again, and check that all of it was copied."
    ))
}

fn too_large(what: &str, limit: usize) -> Error {
    let megabytes = limit >> 20;
    Error::study(format!(
        "This {what} is too large: it unpacks to more than the limit of {megabytes} MB."
    ))
}

fn unpack(
    what: &str,
    version: u32,
    payload: &[u8],
    limit: usize,
) -> Result<(SharedStudy, Vec<File>)> {
    let mut reader = BufReader::new(GzDecoder::new(payload));
    let head = read_head(what, version, &mut reader, limit)?;
    let claimed = head.enclosed.iter().fold(0_u64, |total, file| total.saturating_add(file.1));
    if claimed > limit as u64 || head.enclosed.len() > limits::MOST_FILES {
        return Err(too_large(what, limit));
    }
    let mut files = vec![];
    for (name, size) in head.enclosed {
        let mut bytes = vec![];
        let read = reader.by_ref().take(size).read_to_end(&mut bytes);
        if read.is_err() || bytes.len() as u64 != size {
            return Err(damaged(what));
        }
        files.push(File::new(name, bytes));
    }
    // Reading the end checks gzip's checksum.
    let ends_well = reader.read(&mut [0]).ok() == Some(0);
    if !ends_well || (!files.is_empty() && head.study.check(&files).is_err()) {
        return Err(damaged(what));
    }
    Ok((head.study, files))
}

fn read_head(what: &str, version: u32, reader: &mut impl BufRead, limit: usize) -> Result<Head> {
    let mut line = vec![];
    reader.by_ref().take(LONGEST_HEAD).read_until(b'\n', &mut line).map_err(|_| damaged(what))?;
    if line.len() as u64 == LONGEST_HEAD {
        return Err(too_large(what, limit));
    }
    let cause = match parse_head(&line, version) {
        Ok(head) => return Ok(head),
        Err(error) => error.to_string(),
    };
    // The checksum at the end tells damage from a newer format.
    std::io::copy(&mut reader.take(limit as u64), &mut std::io::sink())
        .map_err(|_| damaged(what))?;
    Err(Error::study(format!(
        "This {what} cannot be understood, perhaps because a newer Fewfolio made it: {}.",
        cause.trim_end_matches('.')
    )))
}

fn parse_head(line: &[u8], version: u32) -> serde_json::Result<Head> {
    let mut head: Value = serde_json::from_slice(line)?;
    let older_study = head.get_mut("study").filter(|_| version < VERSION);
    let corrections = older_study.map_or(vec![], migrate_study);
    let Head { study, enclosed } = serde_json::from_value(head)?;
    Ok(Head { study: SharedStudy { corrections, ..study }, enclosed })
}
