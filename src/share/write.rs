//! Writes links and study files.

use super::link::{Head, LINK_BYTES, MAGIC, SharedStudy, VERSION};
use crate::finding::{Error, Result};
use crate::input::File;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::DataFormat;
use miniz_oxide::deflate::core::{CompressorOxide, TDEFLFlush, compress_to_output};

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
        let mut parts = vec![line.as_bytes()];
        parts.extend(enclosed.iter().map(|file| file.bytes.as_slice()));
        Ok(gzip(&parts, if size(enclosed) < 8 << 20 { 6 } else { 1 }))
    }
}

/// `flate2` could do this, but its compressor would add twice as much to the page's download.
fn gzip(parts: &[&[u8]], level: u8) -> Vec<u8> {
    const HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
    let (mut packed, mut checksum) = (HEADER.to_vec(), flate2::Crc::new());
    let mut compressor = Box::<CompressorOxide>::default();
    compressor.set_format_and_level(DataFormat::Raw, level);
    for (place, part) in parts.iter().enumerate() {
        let flush = if place + 1 == parts.len() { TDEFLFlush::Finish } else { TDEFLFlush::None };
        compress_to_output(&mut compressor, part, flush, |bytes| {
            packed.extend_from_slice(bytes);
            true
        });
        checksum.update(part);
    }
    packed.extend(checksum.sum().to_le_bytes());
    packed.extend(checksum.amount().to_le_bytes());
    packed
}

fn size(files: &[File]) -> usize {
    files.iter().map(|file| file.bytes.len()).sum()
}

fn unwritten(error: serde_json::Error) -> Error {
    Error::study(format!("The study could not be written: {error}."))
}
