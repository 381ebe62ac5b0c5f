//! The members of a zip archive.

use crate::input::limits::MOST_FILES;
use rawzip::{CompressionMethod, ZipArchive};
use std::io::{Error, Read, Result};

pub struct Member<'a> {
    pub path: String,
    /// Unpacked, as the archive claims it.
    pub size: u64,
    packed: &'a [u8],
    method: CompressionMethod,
    checksum: u32,
}

/// The files in an archive; one more than the limit at most.
pub fn members(bytes: &[u8]) -> Result<Vec<Member<'_>>> {
    let broken = |_| Error::other("its directory is damaged");
    let archive = ZipArchive::from_slice(bytes).map_err(broken)?;
    let mut entries = archive.entries();
    let (mut members, mut names) = (vec![], vec![]);
    while let Some(entry) = entries.next_entry().map_err(broken)?
        && members.len() <= MOST_FILES
    {
        let local = archive.get_entry(entry.wayfinder()).map_err(broken)?;
        let (start, end) = local.compressed_data_range();
        if entry.is_dir() {
            continue;
        }
        names.push(entry.file_path().as_bytes());
        members.push(Member {
            path: String::new(),
            size: entry.uncompressed_size_hint(),
            packed: bytes.get(start as usize..end as usize).unwrap_or_default(),
            method: entry.compression_method(),
            checksum: entry.crc32(),
        });
    }
    for (member, path) in members.iter_mut().zip(super::legacy::member_names(&names)) {
        member.path = path;
    }
    Ok(members)
}

impl Member<'_> {
    /// Never unpacks more than the member claims to hold.
    pub fn read(&self) -> Result<Vec<u8>> {
        let mut stream: Box<dyn Read> = match self.method {
            CompressionMethod::STORE => Box::new(self.packed),
            CompressionMethod::DEFLATE => Box::new(flate2::read::DeflateDecoder::new(self.packed)),
            _ => return Err(Error::other("it uses an unusual compression or a password")),
        };
        let (mut bytes, mut checksum) = (vec![], flate2::Crc::new());
        stream.by_ref().take(self.size + 1).read_to_end(&mut bytes)?;
        checksum.update(&bytes);
        let intact = bytes.len() as u64 == self.size && checksum.sum() == self.checksum;
        if intact { Ok(bytes) } else { Err(Error::other("it is damaged or has a password")) }
    }
}
