//! The content of a compressed stream.

use std::io::Read;

/// What xz may use to unpack a stream. Its strongest setting needs 65 MB.
const XZ_MEMORY_KB: u32 = 200 << 10;

/// Unpacks `"bzip2"`, `"xz"`, `"zstd"`, `"gzip"` or `"brotli"`. Stops just past `most_bytes`, for
/// the caller to refuse.
pub fn unpack(bytes: &[u8], packing: &str, most_bytes: usize) -> Result<Vec<u8>, String> {
    let mut content = vec![];
    let mut take = |stream: &mut dyn Read| {
        let room = (most_bytes + 1).saturating_sub(content.len());
        stream.take(room as u64).read_to_end(&mut content).map_err(|cause| cause.to_string())?;
        Ok::<_, String>(content.len() <= most_bytes)
    };
    match packing {
        "bzip2" => take(&mut bzip2::bufread::MultiBzDecoder::new(bytes))?,
        "xz" => take(&mut lzma_rust2::XzReader::new_mem_limit(bytes, true, XZ_MEMORY_KB))?,
        "gzip" => take(&mut flate2::bufread::MultiGzDecoder::new(bytes))?,
        "brotli" => take(&mut brotli_decompressor::Decompressor::new(bytes, 1 << 12))?,
        "zstd" => each_zstd_frame(bytes, &mut take)?,
        _ => return Err(format!("{packing} is not supported")),
    };
    Ok(content)
}

/// `take` says whether there is room for more.
fn each_zstd_frame(
    mut rest: &[u8],
    take: &mut dyn FnMut(&mut dyn Read) -> Result<bool, String>,
) -> Result<bool, String> {
    let mut has_room = true;
    while has_room && !rest.is_empty() {
        let mut frame = ruzstd::decoding::StreamingDecoder::new(&mut rest)
            .map_err(|cause| cause.to_string())?;
        has_room = take(&mut frame)?;
        let stated = frame.decoder.get_checksum_from_data();
        if has_room && stated.is_some() && stated != frame.decoder.get_calculated_checksum() {
            return Err("its checksum is wrong".into());
        }
    }
    Ok(has_room)
}
