//! Writes links and study files.

use super::{Head, LINK_BYTES, MAGIC, Study, VERSION};
use crate::fault::{Fault, Result};
use crate::input::File;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::write::GzEncoder;
use std::io::{self, Write};

/// Firefox takes about half of what Chromium does.
const LONGEST_FRAGMENT: usize = 1_000_000;

pub fn is_study_file(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

impl Study {
    /// The part of a link after `#`.
    pub fn to_fragment(&self, enclosed: &[File]) -> Result<String> {
        let too_large =
            || Fault::study("The data is too large for a link. Share a study file instead.");
        if size(enclosed) > LINK_BYTES / 2 {
            return Err(too_large());
        }
        let payload = self.pack(enclosed, vec![]).map_err(unwritten)?;
        let fragment = format!("v={VERSION}&study={}", URL_SAFE_NO_PAD.encode(payload));
        if fragment.len() > LONGEST_FRAGMENT { Err(too_large()) } else { Ok(fragment) }
    }

    pub fn to_file(&self, enclosed: &[File]) -> Result<Vec<u8>> {
        let first_line = [MAGIC, format!("{VERSION}\n").as_bytes()].concat();
        self.pack(enclosed, first_line).map_err(unwritten)
    }

    /// Appends the payload to `start`.
    fn pack(&self, enclosed: &[File], start: Vec<u8>) -> io::Result<Vec<u8>> {
        let sizes = enclosed.iter().map(|file| (file.name.clone(), file.bytes.len() as u64));
        let head = Head { study: self.clone(), enclosed: sizes.collect() };
        let level =
            if size(enclosed) < 8 << 20 { Compression::default() } else { Compression::fast() };
        let mut packer = GzEncoder::new(start, level);
        packer.write_all((serde_json::to_string(&head)? + "\n").as_bytes())?;
        for file in enclosed {
            packer.write_all(&file.bytes)?;
        }
        packer.finish()
    }
}

fn size(files: &[File]) -> usize {
    files.iter().map(|file| file.bytes.len()).sum()
}

fn unwritten(error: io::Error) -> Fault {
    Fault::study(format!("The study could not be written: {error}."))
}
