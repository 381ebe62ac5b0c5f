//! Gram matrices `AᵀA`, by one register-blocked SIMD kernel for three number types.

use super::{Matrix, mirror};
use wide::{f32x4, f64x2, i16x8, i32x4};

/// Columns in a panel. Nine sums and their operands fit the sixteen SIMD registers.
const WIDTH: usize = 3;

/// A number type that fills a 128-bit vector.
pub trait Lane: Copy + Default {
    type Vector: Copy + Default;
    type Sum: Copy + Default;
    const COUNT: usize;
    /// Packs at most `COUNT` values, padding with zeros.
    fn pack(values: &[Self]) -> Self::Vector;
    fn multiply_add(sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    fn total(sum: Self::Sum) -> f64;
}

macro_rules! lane {
    ($scalar:ty, $vector:ty, $sum:ty, $count:literal, $product:expr, $($lane:ident)+) => {
        impl Lane for $scalar {
            type Vector = $vector;
            type Sum = $sum;
            const COUNT: usize = $count;

            #[inline(always)]
            fn pack(values: &[Self]) -> $vector {
                <$vector>::from_array(values.try_into().unwrap_or_else(|_| {
                    std::array::from_fn(|k| values.get(k).copied().unwrap_or_default())
                }))
            }

            #[inline(always)]
            fn multiply_add(sum: $sum, a: $vector, b: $vector) -> $sum {
                sum + $product(a, b)
            }

            #[inline(always)]
            fn total(sum: $sum) -> f64 {
                let [$($lane),+] = sum.to_array();
                0.0 $(+ f64::from($lane))+
            }
        }
    };
}

lane!(f64, f64x2, f64x2, 2, std::ops::Mul::mul, a b);
lane!(f32, f32x4, f32x4, 4, std::ops::Mul::mul, a b c d);
lane!(i16, i16x8, i32x4, 8, i16x8::dot, a b c d);

/// The columns of a matrix `A`, interleaved for the kernel.
pub struct Panels<T: Lane> {
    vectors: Vec<[T::Vector; WIDTH]>,
    depth: usize,
    columns: usize,
}

impl<T: Lane> Panels<T> {
    /// Builds `A` from `fill`, which writes every row of the column that it is asked for.
    pub fn new(rows: usize, columns: usize, mut fill: impl FnMut(usize, &mut [T])) -> Self {
        let depth = rows.div_ceil(T::COUNT);
        let mut vectors = vec![[T::Vector::default(); WIDTH]; depth * columns.div_ceil(WIDTH)];
        let mut values = vec![T::default(); rows];
        for column in 0..columns {
            fill(column, &mut values);
            let panel = &mut vectors[column / WIDTH * depth..][..depth];
            for (slot, lanes) in panel.iter_mut().zip(values.chunks(T::COUNT)) {
                slot[column % WIDTH] = T::pack(lanes);
            }
        }
        Self { vectors, depth, columns }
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
        let n = self.columns;
        let panel = |first: usize| &self.vectors[first / WIDTH * self.depth..][..self.depth];
        let mut spare = vec![0.0; n * WIDTH];
        for j in (0..n).step_by(WIDTH) {
            // Past the last column, sums go to waste.
            let mut columns =
                gram.as_mut_slice()[j * n..].chunks_exact_mut(n).chain(spare.chunks_exact_mut(n));
            let [first, second, third] = [(); WIDTH].map(|()| columns.next().unwrap_or_default());
            let (own, mut i) = (panel(j), j);
            while i < n {
                let sums = block::<T>(own, panel(i));
                add_totals::<T>(&mut first[i..], sums[0], sign);
                add_totals::<T>(&mut second[i..], sums[1], sign);
                add_totals::<T>(&mut third[i..], sums[2], sign);
                i += WIDTH;
            }
        }
    }
}

#[inline(always)]
fn add_totals<T: Lane>(entries: &mut [f64], sums: [T::Sum; WIDTH], sign: f64) {
    let totals = [sign * T::total(sums[0]), sign * T::total(sums[1]), sign * T::total(sums[2])];
    match entries {
        [a, b, c, ..] => (*a, *b, *c) = (*a + totals[0], *b + totals[1], *c + totals[2]),
        last => super::add_scaled(last, 1.0, &totals),
    }
}

#[inline(always)]
fn block<T: Lane>(a: &[[T::Vector; WIDTH]], b: &[[T::Vector; WIDTH]]) -> [[T::Sum; WIDTH]; WIDTH] {
    let mut sums = [[T::Sum::default(); WIDTH]; WIDTH];
    for (a, b) in a.iter().zip(b) {
        sums = [row::<T>(sums[0], a[0], b), row::<T>(sums[1], a[1], b), row::<T>(sums[2], a[2], b)];
    }
    sums
}

#[inline(always)]
fn row<T: Lane>(sums: [T::Sum; WIDTH], a: T::Vector, b: &[T::Vector; WIDTH]) -> [T::Sum; WIDTH] {
    [
        T::multiply_add(sums[0], a, b[0]),
        T::multiply_add(sums[1], a, b[1]),
        T::multiply_add(sums[2], a, b[2]),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Columns;
    use crate::random::Random;

    #[test]
    fn every_lane_type_gives_the_plain_product_at_awkward_sizes() {
        let mut random = Random::new(1);
        for (rows, columns) in [(1, 1), (7, 2), (9, 4), (33, 20)] {
            let a = Matrix::from_fn(rows, columns, |_, _| random.below(41) as f64 - 20.0);
            fn gram<T: Lane>(a: &Matrix, convert: fn(f64) -> T) -> Matrix {
                let fill = |j, out: &mut [T]| {
                    out.iter_mut().zip(a.col(j)).for_each(|(out, &x)| *out = convert(x));
                };
                Panels::new(a.nrows(), a.ncols(), fill).gram()
            }
            let expected = a.tr_mul(&a);
            assert_eq!(gram(&a, |x| x), expected);
            assert_eq!(gram(&a, |x| x as f32), expected);
            assert_eq!(gram(&a, |x| x as i16), expected);
        }
    }
}
