//! The Gram matrix of small whole numbers, such as ranks: exact, and eight products at a time.

use super::{Columns, Matrix};
use wide::{i16x8, i32x4};

/// Eight rows of four columns.
type Slab = [i16x8; 4];

/// `AᵀA`, valid on and below the diagonal only. `fill` writes every row of the column that it is
/// asked for, and a column's squares must sum to an `i32`.
pub fn whole_gram(rows: usize, columns: usize, mut fill: impl FnMut(usize, &mut [i16])) -> Matrix {
    let depth = rows.div_ceil(8);
    let mut slabs = vec![Slab::default(); depth * columns.div_ceil(4)];
    let mut values = vec![[0; 8]; depth];
    for column in 0..columns {
        fill(column, &mut values.as_flattened_mut()[..rows]);
        for (slab, &eight) in slabs[column / 4 * depth..].iter_mut().zip(&values) {
            slab[column % 4] = i16x8::from_array(eight);
        }
    }
    of_slabs(&slabs, depth, columns)
}

#[inline(never)]
fn of_slabs(slabs: &[Slab], depth: usize, n: usize) -> Matrix {
    let mut gram = Matrix::zeros(n, n);
    let panel = |column: usize| &slabs[column / 4 * depth..][..depth];
    let mut pair = vec![[i16x8::ZERO; 2]; depth];
    for j in (0..n).step_by(2) {
        for (two, slab) in pair.iter_mut().zip(panel(j)) {
            *two = [slab[j % 4], slab[j % 4 + 1]];
        }
        let mut i = j - j % 4;
        while i < n {
            let [first, second] = products(panel(i), &pair);
            put(&mut gram.col_mut(j)[i..], first);
            if j + 1 < n {
                put(&mut gram.col_mut(j + 1)[i..], second);
            }
            i += 4;
        }
    }
    gram
}

/// Eight sums and their operands fit the sixteen SIMD registers.
#[inline(always)]
fn products(slabs: &[Slab], pair: &[[i16x8; 2]]) -> [[i32x4; 4]; 2] {
    let [mut a, mut b] = [[i32x4::ZERO; 4]; 2];
    for (slab, &[x, y]) in slabs.iter().zip(pair) {
        (a[0], b[0]) = (a[0] + slab[0].dot(x), b[0] + slab[0].dot(y));
        (a[1], b[1]) = (a[1] + slab[1].dot(x), b[1] + slab[1].dot(y));
        (a[2], b[2]) = (a[2] + slab[2].dot(x), b[2] + slab[2].dot(y));
        (a[3], b[3]) = (a[3] + slab[3].dot(x), b[3] + slab[3].dot(y));
    }
    [a, b]
}

#[inline(always)]
fn put(entries: &mut [f64], sums: [i32x4; 4]) {
    let [a, b, c, d] = i32x4::transpose(sums);
    let [a, b, c, d] = (a + b + c + d).to_array();
    let totals = [f64::from(a), f64::from(b), f64::from(c), f64::from(d)];
    match entries.first_chunk_mut() {
        Some(four) => *four = totals,
        None => entries.copy_from_slice(&totals[..entries.len()]),
    }
}
