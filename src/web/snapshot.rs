//! Data as one block of bytes, to hand from worker to worker: a line of JSON, then the prices.

use super::to_json;
use crate::input::Data;
use js_sys::Uint8Array;

/// Writes straight into JavaScript's memory, so that wasm memory does not grow by a second copy.
pub fn write(data: &Data) -> Uint8Array {
    let (head, column) = (to_json(data) + "\n", 8 * data.market.rows());
    let snapshot =
        Uint8Array::new_with_length((head.len() + column * data.market.assets.len()) as u32);
    snapshot.subarray(0, head.len() as u32).copy_from(head.as_bytes());
    for (k, asset) in data.market.assets.iter().enumerate() {
        let bytes: Vec<u8> = asset.prices.iter().flat_map(|price| price.to_le_bytes()).collect();
        let start = (head.len() + k * column) as u32;
        snapshot.subarray(start, start + column as u32).copy_from(&bytes);
    }
    snapshot
}

pub fn read(snapshot: &[u8]) -> Option<Data> {
    let end = snapshot.iter().position(|&byte| byte == b'\n')?;
    let mut data: Data = serde_json::from_str(str::from_utf8(&snapshot[..end]).ok()?).ok()?;
    let columns = snapshot[end + 1..].as_chunks::<8>().0.chunks_exact(data.market.rows());
    for (asset, column) in data.market.assets.iter_mut().zip(columns) {
        asset.prices = column.iter().map(|&bytes| f64::from_le_bytes(bytes)).collect();
    }
    Some(data)
}
