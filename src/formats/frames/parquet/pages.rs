//! The pages of one column, unpacked within the limit on size.
//!
//! The `parquet` crate would trust the sizes that a file claims, and its zstd is written in C.

use super::super::super::packed;
use super::refusal;
use bytes::Bytes;
use parquet::basic::Compression;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::Result;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::serialized_reader::SerializedPageReader;
use std::sync::Arc;

const TOO_LARGE: &str = "it is over the limit on size after unpacking";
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
                        .ok_or_else(|| refusal("a page is cut short"))?;
                    *buf = [levels, &unpacked(values, chunk, *bytes_left)?].concat().into();
                    *is_compressed = false;
                }
            }
            let left = bytes_left.checked_sub(memory.saturating_add(page.buffer().len()));
            *bytes_left = left.ok_or_else(|| refusal(TOO_LARGE))?;
            pages.push(page);
        }
        Ok(Self(pages.into_iter()))
    }
}

fn unpacked(bytes: &[u8], chunk: &ColumnChunkMetaData, most_bytes: usize) -> Result<Vec<u8>> {
    let stream = |packing| packed::unpack(bytes, packing, most_bytes).map_err(refusal);
    let within_limit =
        |size: usize| if size <= most_bytes { Ok(size) } else { Err(refusal(TOO_LARGE)) };
    match chunk.compression() {
        _ if bytes.is_empty() => Ok(vec![]),
        Compression::UNCOMPRESSED => Ok(bytes.into()),
        Compression::GZIP(_) => stream("gzip"),
        Compression::ZSTD(_) => stream("zstd"),
        Compression::BROTLI(_) => stream("brotli"),
        Compression::SNAPPY => {
            within_limit(snap::raw::decompress_len(bytes).map_err(refusal)?)?;
            snap::raw::Decoder::new().decompress_vec(bytes).map_err(refusal)
        }
        Compression::LZ4 | Compression::LZ4_RAW => {
            // A block does not state its size. It is no more than its column's, nor than LZ4 can reach.
            let claimed = usize::try_from(chunk.uncompressed_size()).map_err(refusal)?;
            let room = within_limit(claimed.min(bytes.len().saturating_mul(255)))?;
            let mut block = lz4_flex::block::decompress(bytes, room).map_err(refusal)?;
            block.shrink_to_fit();
            Ok(block)
        }
        Compression::LZO => Err(refusal("it is packed with LZO")),
    }
}

impl Iterator for Pages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(Ok)
    }
}

impl PageReader for Pages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        Ok(self.0.next())
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        Ok(self.0.as_slice().first().map(|page| PageMetadata {
            num_rows: None,
            num_levels: Some(page.num_values() as usize),
            is_dict: matches!(page, Page::DictionaryPage { .. }),
        }))
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.0.next();
        Ok(())
    }
}
