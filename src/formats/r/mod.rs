//! R's `.RData` and `.rds` files, in the binary form that `save` and `saveRDS` write. The format is in
//! "R Internals", 1.8.
//!
//! No crate serves. `rd-rds` 0.5 stops at a workspace, a `data.table` and R's compact vectors. `rds2rust` 0.3
//! bounds each vector but not their sum, so 4 KB of sequences such as `1:3e7` end the process for lack of memory.

mod column;
mod object;
mod stream;
mod tables;
mod unserialize;

use super::table::Refusal;
use super::writer::Writer;

pub fn write(bytes: &[u8], writer: &mut Writer) -> Result<(), Refusal> {
    let object = unserialize::read(bytes, writer.bytes_left())?;
    if tables::write(&object, "", writer)? == 0 {
        return Err("it holds no xts, zoo, matrix or data frame".into());
    }
    Ok(())
}
