//! The kernel behind Gram matrices and Cholesky factors: a 4 × 4 tile of a product, in registers.

use wide::f64x2;

pub const SIDE: usize = 4;

/// Four neighbouring entries of a column.
pub type Quad = [[f64; 2]; 2];
/// Four numbers, each filling a lane.
pub type Spread = [f64x2; SIDE];
/// Column by column.
pub type Tile = [[f64x2; 2]; SIDE];

pub const ZERO: Tile = [[f64x2::ZERO; 2]; SIDE];

#[inline(always)]
pub fn spread([[a, b], [c, d]]: Quad) -> Spread {
    [f64x2::splat(a), f64x2::splat(b), f64x2::splat(c), f64x2::splat(d)]
}

/// Adds `Σ quads[t] × factors[t]ᵀ` to a tile, in the order of `t`.
#[inline(always)]
pub fn add_products(mut tile: Tile, quads: &[Quad], factors: &[Spread]) -> Tile {
    for (quad, factors) in quads.iter().zip(factors) {
        let (low, high) = (f64x2::from_array(quad[0]), f64x2::from_array(quad[1]));
        tile[0] = [tile[0][0] + low * factors[0], tile[0][1] + high * factors[0]];
        tile[1] = [tile[1][0] + low * factors[1], tile[1][1] + high * factors[1]];
        tile[2] = [tile[2][0] + low * factors[2], tile[2][1] + high * factors[2]];
        tile[3] = [tile[3][0] + low * factors[3], tile[3][1] + high * factors[3]];
    }
    tile
}
