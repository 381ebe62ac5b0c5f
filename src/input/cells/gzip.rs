//! The content of a gzip file.

use flate2::bufread::GzDecoder;
use std::io::{Read, Result};

/// Hands the content to `keep` piece by piece, and stops soon after `most` bytes. Gives the number
/// of bytes, even if the file is damaged.
pub fn unpack(mut rest: &[u8], most: usize, keep: &mut dyn FnMut(&[u8])) -> (usize, Result<()>) {
    let (mut size, mut piece) = (0, vec![0; 1 << 15]);
    // A file may hold several streams, and tapes and some servers pad it with zeros.
    while let Some(start) = rest.iter().position(|&byte| byte != 0) {
        let mut stream = GzDecoder::new(&rest[start..]);
        loop {
            match stream.read(&mut piece) {
                Ok(0) => break,
                Ok(length) => {
                    size += length;
                    keep(&piece[..length]);
                }
                Err(cause) => return (size, Err(cause)),
            }
            if size > most {
                return (size, Ok(()));
            }
        }
        rest = stream.into_inner();
    }
    (size, Ok(()))
}
