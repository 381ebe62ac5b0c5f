//! The pages of one column, unpacked within the limit on size.
//!
//! The `parquet` crate would trust the sizes that a file claims, and its zstd is written in C.

use super::super::packed;
use super::super::table::Refusal;
use super::Result;
use bytes::Bytes;
use parquet::basic::Compression;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::Result as Read;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::serialized_reader::SerializedPageReader;
use std::sync::Arc;

/// The most memory that the reader takes for an entry of a dictionary.
const ENTRY_BYTES: usize = 32;

pub struct Pages(std::vec::IntoIter<Page>);

impl Pages {
    pub fn unpack(
        file: &Arc<Bytes>,
        chunk: &ColumnChunkMetaData,
        rows: usize,
        bytes_left: &mut usize,
    ) -> Result<Self> {
        let as_stored = chunk.clone().into_builder().set_compression(Compression::UNCOMPRESSED);
        let mut pages = vec![];
        for page in SerializedPageReader::new(file.clone(), &as_stored.build()?, rows, None)? {
            let mut page = page?;
            let mut memory = size_of::<Page>();
            match &mut page {
                Page::DataPage { buf, .. } => *buf = unpacked(buf, chunk, *bytes_left)?.into(),
                Page::DictionaryPage { buf, num_values, .. } => {
                    *buf = unpacked(buf, chunk, *bytes_left)?.into();
                    let is_numbers = super::column::holds_reals(chunk.column_descr());
                    let is_plausible = *num_values as usize <= buf.len() / 4;
                    if !is_numbers || !is_plausible {
                        memory = (*num_values as usize).saturating_mul(ENTRY_BYTES).max(memory);
                    }
                }
                Page::DataPageV2 { is_compressed: false, .. } => {}
                Page::DataPageV2 { buf, def_levels_byte_len, is_compressed, .. } => {
                    let (levels, values) = buf
                        .split_at_checked(*def_levels_byte_len as usize)
                        .ok_or("a page is cut short")?;
                    *buf = [levels, &unpacked(values, chunk, *bytes_left)?].concat().into();
                    *is_compressed = false;
                }
            }
            let left = bytes_left.checked_sub(memory.saturating_add(page.buffer().len()));
            *bytes_left = left.ok_or(Refusal::TooManyBytes)?;
            pages.push(page);
        }
        Ok(Self(pages.into_iter()))
    }
}

fn unpacked(bytes: &[u8], chunk: &ColumnChunkMetaData, most_bytes: usize) -> Result<Vec<u8>> {
    let stream = |packing| Ok(packed::unpack(bytes, packing, most_bytes)?);
    let within_limit =
        |size: usize| if size <= most_bytes { Ok(size) } else { Err(Refusal::TooManyBytes) };
    match chunk.compression() {
        _ if bytes.is_empty() => Ok(vec![]),
        Compression::UNCOMPRESSED => Ok(bytes.into()),
        Compression::GZIP(_) => stream("gzip"),
        Compression::ZSTD(_) => stream("zstd"),
        Compression::BROTLI(_) => stream("brotli"),
        Compression::SNAPPY => {
            within_limit(snap::raw::decompress_len(bytes)?)?;
            Ok(snap::raw::Decoder::new().decompress_vec(bytes)?)
        }
        Compression::LZ4 | Compression::LZ4_RAW => {
            // A block does not state its size. It is no more than its column's, nor than LZ4 can reach.
            let claimed = usize::try_from(chunk.uncompressed_size())?;
            let room = within_limit(claimed.min(bytes.len().saturating_mul(255)))?;
            let (mut content, mut length) = (vec![0; room], 0);
            let is_older = chunk.compression() == Compression::LZ4;
            for block in hadoop_blocks(bytes).filter(|_| is_older).unwrap_or(vec![bytes]) {
                length += lz4_flex::block::decompress_into(block, &mut content[length..])?;
            }
            Ok(content[..length].into())
        }
        Compression::LZO => Err("it is packed with LZO".into()),
    }
}

/// Hadoop puts two sizes before each block of LZ4, the unpacked and the packed. Other writers gave one bare block
/// under the same name, which is `None` here.
fn hadoop_blocks(mut rest: &[u8]) -> Option<Vec<&[u8]>> {
    let mut blocks = vec![];
    while !rest.is_empty() {
        let packed_size = u32::from_be_bytes(*rest.split_off(..8)?.last_chunk()?);
        blocks.push(rest.split_off(..packed_size as usize)?);
    }
    Some(blocks)
}

impl Iterator for Pages {
    type Item = Read<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Ok)
    }
}

impl PageReader for Pages {
    fn get_next_page(&mut self) -> Read<Option<Page>> {
        Ok(self.0.next())
    }

    fn peek_next_page(&mut self) -> Read<Option<PageMetadata>> {
        Ok(self.0.as_slice().first().map(|page| PageMetadata {
            num_rows: None,
            num_levels: Some(page.num_values() as usize),
            is_dict: matches!(page, Page::DictionaryPage { .. }),
        }))
    }

    fn skip_next_page(&mut self) -> Read<()> {
        self.0.next();
        Ok(())
    }
}
