//! Whether a large market's matrices fit in memory. An allocation that fails ends the program, so this
//! is asked first.

/// So few stocks need no asking.
const SURELY_FIT: usize = 1_000;
/// WebAssembly addresses 4 GB. The rest is left to the prices, and to gaps between the matrices.
const IN_A_BROWSER: u64 = 3 << 30;
/// Beside the matrices.
const SLACK: u64 = 128 << 20;

/// Whether there is room for this many square matrices, each with a row for every asset.
pub fn has_room(matrices: usize, assets: usize) -> bool {
    if assets <= SURELY_FIT {
        return true;
    }
    let bytes = (matrices * size_of::<f64>()) as u64 * (assets as u64).pow(2) + SLACK;
    if cfg!(target_arch = "wasm32") {
        return bytes <= IN_A_BROWSER;
    }
    // Memory that is never written to costs no time.
    let mut trial = Vec::<u8>::new();
    let is_granted =
        usize::try_from(bytes).is_ok_and(|bytes| trial.try_reserve_exact(bytes).is_ok());
    std::hint::black_box(trial);
    is_granted
}

/// The most assets, in hundreds and fewer than `assets`, for which there is that room.
pub fn most_assets(matrices: usize, assets: usize) -> usize {
    let mut fewer = (1..assets.div_ceil(100)).rev().map(|hundreds| 100 * hundreds);
    fewer.find(|&assets| has_room(matrices, assets)).unwrap_or(0)
}
