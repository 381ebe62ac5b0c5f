//! Gram matrices `AᵀA`.

use super::tile::{self, Quad, SIDE, Spread, Tile, add_products};
use super::{Matrix, add_scaled, mirror};
use wide::f64x2;

/// The columns of a matrix `A`, four to a panel. A panel has its even rows, and then its odd ones.
/// The two are summed apart, and the last bits of released results follow that order.
pub struct Panels {
    quads: Vec<Quad>,
    rows: usize,
    columns: usize,
}

impl Panels {
    /// Builds `A` from `fill`, which writes every row of the column that it is asked for.
    pub fn new(rows: usize, columns: usize, mut fill: impl FnMut(usize, &mut [f64])) -> Self {
        let quads = vec![Quad::default(); rows * columns.div_ceil(SIDE)];
        let (mut panels, mut values) = (Self { quads, rows, columns }, vec![0.0; rows]);
        for column in 0..columns {
            fill(column, &mut values);
            panels.put(column, &values);
        }
        panels
    }

    fn put(&mut self, column: usize, values: &[f64]) {
        let panel = &mut self.quads[column / SIDE * self.rows..][..self.rows];
        let (evens, lane) = (self.rows.div_ceil(2), column % SIDE);
        for (row, &value) in values.iter().enumerate() {
            panel[row / 2 + row % 2 * evens][lane / 2][lane % 2] = value;
        }
    }

    /// `AᵀA`.
    pub fn gram(&self) -> Matrix {
        let mut gram = self.lower_gram();
        mirror(&mut gram);
        gram
    }

    /// `AᵀA`, valid on and below the diagonal only.
    pub fn lower_gram(&self) -> Matrix {
        let mut gram = Matrix::zeros(self.columns, self.columns);
        self.add_to_lower(&mut gram, 1.0);
        gram
    }

    /// Adds `sign × AᵀA` to the lower triangle of `gram`; the rest of it becomes meaningless.
    pub fn add_to_lower(&self, gram: &mut Matrix, sign: f64) {
        let (n, evens) = (self.columns, self.rows.div_ceil(2));
        let panel = |first: usize| &self.quads[first / SIDE * self.rows..][..self.rows];
        // Past the last column, sums go to waste.
        let mut spare = vec![0.0; n * SIDE];
        for j in (0..n).step_by(SIDE) {
            let mut columns =
                gram.as_mut_slice()[j * n..].chunks_exact_mut(n).chain(spare.chunks_exact_mut(n));
            let [a, b, c, d] = [(); SIDE].map(|()| columns.next().unwrap_or_default());
            let factors: Vec<Spread> = panel(j).iter().map(|&quad| tile::spread(quad)).collect();
            let mut i = j;
            while i < n {
                let even = add_products(tile::ZERO, panel(i), &factors[..evens]);
                let odd = add_products(tile::ZERO, &panel(i)[evens..], &factors[evens..]);
                add_column(&mut a[i..], [&even, &odd], 0, sign);
                add_column(&mut b[i..], [&even, &odd], 1, sign);
                add_column(&mut c[i..], [&even, &odd], 2, sign);
                add_column(&mut d[i..], [&even, &odd], 3, sign);
                i += SIDE;
            }
        }
    }
}

#[inline(always)]
fn add_column(entries: &mut [f64], [even, odd]: [&Tile; 2], column: usize, sign: f64) {
    let (low, high) = (even[column][0] + odd[column][0], even[column][1] + odd[column][1]);
    if let [first, second, ..] = entries.as_chunks_mut::<2>().0 {
        *first = (f64x2::from_array(*first) + low * sign).to_array();
        *second = (f64x2::from_array(*second) + high * sign).to_array();
    } else {
        add_scaled(entries, sign, [low.to_array(), high.to_array()].as_flattened());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::{Columns, whole_gram};
    use crate::random::Random;

    #[test]
    fn both_kernels_give_the_plain_product_at_awkward_sizes() {
        let mut random = Random::new(1);
        for (rows, columns) in [(1, 1), (7, 2), (9, 4), (16, 7), (33, 21)] {
            let a = Matrix::from_fn(rows, columns, |_, _| random.below(41) as f64 - 20.0);
            let real = Panels::new(rows, columns, |j, out| out.copy_from_slice(a.col(j))).gram();
            let mut whole = whole_gram(rows, columns, |j, out| {
                out.iter_mut().zip(a.col(j)).for_each(|(out, &x)| *out = x as i16);
            });
            mirror(&mut whole);
            assert_eq!([real, whole], [a.tr_mul(&a), a.tr_mul(&a)]);
        }
    }
}
