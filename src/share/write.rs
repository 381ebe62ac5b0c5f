//! Writes links and study files.

use super::link::{Head, LINK_BYTES, MAGIC, SharedStudy, VERSION};
use crate::finding::{Error, Result};
use crate::sheet::File;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::write::GzEncoder;
use std::io::Write;

/// Firefox takes about half of what Chromium does.
const LONGEST_FRAGMENT: usize = 1_000_000;

pub fn is_study_file(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

impl SharedStudy {
    /// The part of a link after `#`.
    pub fn to_fragment(&self, enclosed: &[File]) -> Result<String> {
        let too_large =
            || Error::study("The data is too large for a link. Share a study file instead.");
        if size(enclosed) > LINK_BYTES / 2 {
            return Err(too_large());
        }
        let payload = self.pack(enclosed)?;
        let fragment = format!("v={VERSION}&study={}", URL_SAFE_NO_PAD.encode(payload));
        if fragment.len() > LONGEST_FRAGMENT { Err(too_large()) } else { Ok(fragment) }
    }

    pub fn to_file(&self, enclosed: &[File]) -> Result<Vec<u8>> {
        Ok([MAGIC, format!("{VERSION}\n").as_bytes(), &self.pack(enclosed)?].concat())
    }

    /// The gzipped payload.
    fn pack(&self, enclosed: &[File]) -> Result<Vec<u8>> {
        let sizes = enclosed.iter().map(|file| (file.name.clone(), file.bytes.len() as u64));
        let head = Head { study: self.clone(), enclosed: sizes.collect() };
        let line = serde_json::to_string(&head).map_err(unwritten)? + "\n";
        let level =
            if size(enclosed) < 8 << 20 { Compression::default() } else { Compression::fast() };
        let mut packer = GzEncoder::new(vec![], level);
        packer.write_all(line.as_bytes()).map_err(unwritten)?;
        enclosed.iter().try_for_each(|file| packer.write_all(&file.bytes)).map_err(unwritten)?;
        packer.finish().map_err(unwritten)
    }
}

fn size(files: &[File]) -> usize {
    files.iter().map(|file| file.bytes.len()).sum()
}

fn unwritten(error: impl std::fmt::Display) -> Error {
    Error::study(format!("The study could not be written: {error}."))
}
