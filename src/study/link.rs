//! Links and study files, format version 1. `docs/sharing.md` describes the format.

use super::Settings;
use super::report::hex;
use crate::fault::{Fault, Result};
use crate::input::{File, limits};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::io::{BufRead, BufReader, Read, Write};

const VERSION: u32 = 1;
const MAGIC: &[u8] = b"FEWFOLIO ";
/// Browsers stop near this many characters.
const LONGEST_LINK: usize = 2_100_000;
/// The most that a link may unpack to.
const LINK_BYTES: usize = 32 << 20;
const LONGEST_HEAD: u64 = 8 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Study {
    pub settings: Settings,
    pub data: Origin,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<String>,
}

/// Where a study's data comes from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Origin {
    Simulated {
        generator: u32,
        size: String,
        seed: u64,
    },
    Example(String),
    /// `names` is a reminder of the first few; `urls` may say where to fetch the files.
    Files {
        hash: String,
        count: usize,
        names: Vec<String>,
        urls: Vec<String>,
    },
}

/// The first line of the payload. The bytes of the enclosed files follow it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Head {
    study: Study,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    enclosed: Vec<(String, u64)>,
}

/// The identity of some files, whatever their names and order.
pub fn hash(files: &[File]) -> String {
    let mut digests: Vec<_> =
        files.iter().map(|file| Sha256::digest(&file.bytes).to_vec()).collect();
    digests.sort_unstable();
    hex(&Sha256::digest(digests.concat()))
}

pub fn is_study_file(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

impl Study {
    /// The part of a link after `#`.
    pub fn to_fragment(&self, enclosed: &[File]) -> Result<String> {
        let too_large =
            || Fault::study("The data is too large for a link. Share a study file instead.");
        if enclosed.iter().map(|file| file.bytes.len()).sum::<usize>() > LINK_BYTES / 2 {
            return Err(too_large());
        }
        let fragment =
            format!("v={VERSION}&study={}", URL_SAFE_NO_PAD.encode(self.pack(enclosed, vec![])?));
        // Firefox takes about half of what Chromium does.
        if fragment.len() > 1_000_000 { Err(too_large()) } else { Ok(fragment) }
    }

    pub fn to_file(&self, enclosed: &[File]) -> Result<Vec<u8>> {
        self.pack(enclosed, [MAGIC, format!("{VERSION}\n").as_bytes()].concat())
    }

    fn pack(&self, enclosed: &[File], start: Vec<u8>) -> Result<Vec<u8>> {
        let head = Head {
            study: self.clone(),
            enclosed: enclosed
                .iter()
                .map(|file| (file.name.clone(), file.bytes.len() as u64))
                .collect(),
        };
        let small = enclosed.iter().map(|file| file.bytes.len()).sum::<usize>() < 8 << 20;
        let mut packer = flate2::write::GzEncoder::new(
            start,
            if small { Compression::default() } else { Compression::fast() },
        );
        let mut write = || {
            packer.write_all((serde_json::to_string(&head)? + "\n").as_bytes())?;
            enclosed.iter().try_for_each(|file| packer.write_all(&file.bytes))
        };
        write()
            .and_then(|()| packer.finish())
            .map_err(|error| Fault::study(format!("The study could not be written: {error}.")))
    }

    /// Opens a study file, a link, or a link's fragment. Gives the enclosed files too.
    pub fn open(bytes: &[u8]) -> Result<(Self, Vec<File>)> {
        if let Some(rest) = bytes.strip_prefix(MAGIC) {
            let end = rest
                .iter()
                .take(12)
                .position(|&byte| byte == b'\n')
                .ok_or_else(|| damaged("study file"))?;
            check_version("study file", &String::from_utf8_lossy(&rest[..end]))?;
            return unpack("study file", &rest[end + 1..], limits::MOST_BYTES);
        } else if bytes.len() > LONGEST_LINK {
            return Err(Fault::study(
                "This is too long to be a Fewfolio link, and it is not a study file.",
            ));
        }
        // Mail programs fold long lines.
        let link: String = String::from_utf8_lossy(bytes).split_whitespace().collect();
        let fragment = link.split_once('#').map_or(link.as_str(), |parts| parts.1);
        let value = |key: &str| {
            fragment.split('&').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='))
        };
        let version = value("v").ok_or_else(|| {
            Fault::study("This is not a Fewfolio link or study file. A link has \"#v=\" in it.")
        })?;
        check_version("link", version)?;
        let payload = value("study")
            .and_then(|text| URL_SAFE_NO_PAD.decode(text).ok())
            .ok_or_else(|| damaged("link"))?;
        unpack("link", &payload, LINK_BYTES)
    }

    /// Refuses files other than those that the study was made with.
    pub fn check(&self, files: &[File]) -> Result<()> {
        let Origin::Files { hash: expected, count, names, .. } = &self.data else { return Ok(()) };
        let wanted = format!(
            "{} ({}{})",
            crate::text::count(*count, "file"),
            names.join(", "),
            if *count > names.len() { ", …" } else { "" }
        );
        match files {
            [] => Err(Fault::study(format!(
                "This study does not contain its data. Give it the {wanted} that it was made with."
            ))),
            _ if hash(files) == *expected => Ok(()),
            _ => Err(Fault::study(format!(
                "The data has changed: this is not the {wanted} that the study was made with. Use the original files, unedited."
            ))),
        }
    }
}

fn check_version(what: &str, version: &str) -> Result<()> {
    match version.parse::<u32>() {
        Ok(VERSION) => Ok(()),
        Ok(newer @ 2..) => Err(Fault::study(format!(
            "This {what} has format version {newer}, from a newer Fewfolio. Update, and open it again."
        ))),
        _ => Err(damaged(what)),
    }
}

fn damaged(what: &str) -> Fault {
    Fault::study(format!(
        "This {what} is cut short or damaged. Ask for it again, and check that all of it was copied."
    ))
}

fn unpack(what: &str, payload: &[u8], limit: usize) -> Result<(Study, Vec<File>)> {
    let too_large = || {
        Fault::study(format!(
            "This {what} is too large: it unpacks to more than the limit of {} MB.",
            limit >> 20
        ))
    };
    let (mut reader, mut line) = (BufReader::new(flate2::read::GzDecoder::new(payload)), vec![]);
    let length = reader
        .by_ref()
        .take(LONGEST_HEAD)
        .read_until(b'\n', &mut line)
        .map_err(|_| damaged(what))?;
    if length as u64 == LONGEST_HEAD {
        return Err(too_large());
    }
    let head: Head = match serde_json::from_str(&String::from_utf8_lossy(&line)) {
        Ok(head) => head,
        Err(_) if std::io::copy(&mut reader.take(limit as u64), &mut std::io::sink()).is_err() => {
            return Err(damaged(what));
        }
        Err(cause) => {
            return Err(Fault::study(format!(
                "This {what} cannot be understood, perhaps because a newer Fewfolio made it: {cause}."
            )));
        }
    };
    if head.enclosed.iter().fold(0_u64, |total, file| total.saturating_add(file.1)) > limit as u64
        || head.enclosed.len() > limits::MOST_FILES
    {
        return Err(too_large());
    }
    let mut files = vec![];
    for (name, size) in head.enclosed {
        let mut bytes = vec![];
        reader
            .by_ref()
            .take(size)
            .read_to_end(&mut bytes)
            .ok()
            .filter(|&read| read as u64 == size)
            .ok_or_else(|| damaged(what))?;
        files.push(File::new(name, bytes));
    }
    // Reading the end checks gzip's checksum.
    if reader.read(&mut [0]).ok() != Some(0)
        || (!files.is_empty() && head.study.check(&files).is_err())
    {
        return Err(damaged(what));
    }
    Ok((head.study, files))
}
