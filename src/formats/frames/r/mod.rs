//! R's `.RData` and `.rds` files, in the binary form that `save` and `saveRDS` write.
//!
//! The crates for this format cannot pass over all that a workspace holds (compiled functions, the
//! pointer in a `data.table`), or set no bound on memory. The format is in "R Internals", 1.8.

mod column;
mod object;
mod stream;
mod tables;
mod unserialize;

use super::Writer;

pub fn write(bytes: &[u8], writer: &mut Writer) -> Result<(), String> {
    let object = unserialize::read(bytes, writer.bytes_left())?;
    if tables::write(&object, "", writer) == 0 {
        return Err("it holds no xts, zoo, matrix or data frame".into());
    }
    Ok(())
}
