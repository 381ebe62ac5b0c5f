//! Kendall's τ-b. It is the cosine between two assets' vectors of `sign(r_s − r_t)` over all
//! pairs of rows, and those vectors are held as bits.

use crate::linalg::{Columns, Matrix};
use crate::market::Window;

/// Words of row pairs handled at once for each asset, which bounds the memory.
const BATCH: usize = 256;

/// 64 pairs of rows: which rose, and which differ at all.
#[derive(Clone, Copy, Default)]
struct Signs {
    rises: u64,
    differs: u64,
}

/// Concordant less discordant pairs, on and below the diagonal.
pub fn sign_products(window: &Window) -> Matrix {
    let assets = window.assets();
    let mut products = Matrix::zeros(assets, assets);
    let mut words = (1..window.rows()).flat_map(words_of);
    loop {
        let batch: Vec<(usize, usize)> = words.by_ref().take(BATCH).collect();
        if batch.is_empty() {
            return products;
        }
        let of_asset = |asset| signs_in(&batch, window.log_returns(asset));
        let signs: Vec<Vec<Signs>> = (0..assets).map(of_asset).collect();
        for (j, a) in signs.iter().enumerate() {
            for (product, b) in products.col_mut(j)[j..].iter_mut().zip(&signs[j..]) {
                let (mut untied, mut discordant) = (0, 0);
                for (a, b) in a.iter().zip(b) {
                    let both = a.differs & b.differs;
                    untied += both.count_ones();
                    discordant += ((a.rises ^ b.rises) & both).count_ones();
                }
                *product += f64::from(untied) - 2.0 * f64::from(discordant);
            }
        }
    }
}

/// A row, with the first of each 64 rows before it.
fn words_of(row: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..row).step_by(64).map(move |from| (row, from))
}

fn signs_in(words: &[(usize, usize)], returns: &[f64]) -> Vec<Signs> {
    words.iter().map(|&(row, from)| signs(returns[row], &returns[from..row])).collect()
}

fn signs(value: f64, earlier: &[f64]) -> Signs {
    earlier.iter().take(64).fold(Signs::default(), |signs, &other| Signs {
        rises: signs.rises << 1 | u64::from(value > other),
        differs: signs.differs << 1 | u64::from(value != other),
    })
}
