//! Kernels on slices of one length, two numbers to a SIMD lane.

use super::{Columns, Matrix};
use wide::f64x2;

type Pair = [f64; 2];

#[inline(always)]
fn lane(pair: Pair) -> f64x2 {
    f64x2::from_array(pair)
}

/// Blocks of `N` pairs, and the numbers left over.
#[inline(always)]
fn blocks<const N: usize>(values: &[f64]) -> (&[[Pair; N]], &[f64]) {
    let (whole, rest) = values.split_at(values.len() - values.len() % (2 * N));
    (whole.as_chunks().0.as_chunks().0, rest)
}

#[inline(always)]
fn blocks_mut<const N: usize>(values: &mut [f64]) -> (&mut [[Pair; N]], &mut [f64]) {
    let (whole, rest) = values.split_at_mut(values.len() - values.len() % (2 * N));
    (whole.as_chunks_mut().0.as_chunks_mut().0, rest)
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (blocks::<4>(a), blocks::<4>(b));
    let mut sums = [f64x2::ZERO; 4];
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        sums[0] += lane(a[0]) * lane(b[0]);
        sums[1] += lane(a[1]) * lane(b[1]);
        sums[2] += lane(a[2]) * lane(b[2]);
        sums[3] += lane(a[3]) * lane(b[3]);
    }
    let [low, high] = ((sums[0] + sums[1]) + (sums[2] + sums[3])).to_array();
    a_rest.iter().zip(b_rest).fold(low + high, |sum, (a, b)| sum + a * b)
}

/// `target += factor × source`.
pub fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    let ((target_blocks, target_rest), (source_blocks, source_rest)) =
        (blocks_mut::<4>(target), blocks::<4>(source));
    let factors = f64x2::splat(factor);
    for (t, s) in target_blocks.iter_mut().zip(source_blocks) {
        t[0] = (lane(t[0]) + factors * lane(s[0])).to_array();
        t[1] = (lane(t[1]) + factors * lane(s[1])).to_array();
        t[2] = (lane(t[2]) + factors * lane(s[2])).to_array();
        t[3] = (lane(t[3]) + factors * lane(s[3])).to_array();
    }
    for (t, s) in target_rest.iter_mut().zip(source_rest) {
        *t += factor * s;
    }
}

/// `add_scaled` for each term in turn, with the same bits. Four go at a time, which spares loading
/// and storing the target.
pub fn add_terms(target: &mut [f64], terms: &[(f64, &[f64])]) {
    let (fours, rest) = terms.as_chunks::<4>();
    let length = target.len() / 4;
    for four in fours {
        let term = |k: usize| (f64x2::splat(four[k].0), &blocks::<2>(four[k].1).0[..length]);
        let ((f0, s0), (f1, s1), (f2, s2), (f3, s3)) = (term(0), term(1), term(2), term(3));
        let (target_blocks, target_rest) = blocks_mut::<2>(target);
        let target_blocks = &mut target_blocks[..length];
        for i in 0..length {
            let t = &mut target_blocks[i];
            let low = lane(t[0]) + f0 * lane(s0[i][0]) + f1 * lane(s1[i][0]);
            let high = lane(t[1]) + f0 * lane(s0[i][1]) + f1 * lane(s1[i][1]);
            t[0] = (low + f2 * lane(s2[i][0]) + f3 * lane(s3[i][0])).to_array();
            t[1] = (high + f2 * lane(s2[i][1]) + f3 * lane(s3[i][1])).to_array();
        }
        for (i, t) in (4 * length..).zip(target_rest) {
            for (factor, source) in four {
                *t += factor * source[i];
            }
        }
    }
    for &(factor, source) in rest {
        add_scaled(target, factor, source);
    }
}

/// Multiplies each entry of `target` by `factor` times its entry of `scales`.
pub fn scale_by(target: &mut [f64], factor: f64, scales: &[f64]) {
    let ((target_blocks, target_rest), (scale_blocks, scale_rest)) =
        (blocks_mut::<2>(target), blocks::<2>(scales));
    for (t, s) in target_blocks.iter_mut().zip(scale_blocks) {
        t[0] = (lane(t[0]) * (lane(s[0]) * factor)).to_array();
        t[1] = (lane(t[1]) * (lane(s[1]) * factor)).to_array();
    }
    for (t, s) in target_rest.iter_mut().zip(scale_rest) {
        *t *= s * factor;
    }
}

/// Multiplies each entry of `target` by a ratio. The other two may be longer.
pub fn scale_by_ratios(target: &mut [f64], above: &[f64], below: &[f64]) {
    let whole = target.len() - target.len() % 2;
    let (pairs, rest) = target.as_chunks_mut::<2>();
    let ratios = above.as_chunks().0.iter().zip(below.as_chunks().0);
    for (pair, (&above, &below)) in pairs.iter_mut().zip(ratios) {
        *pair = (lane(*pair) * (lane(above) / lane(below))).to_array();
    }
    if let [last] = rest {
        *last *= above[whole] / below[whole];
    }
}

/// Each level over the one before, less `benchmark`. The levels have one entry more than the others.
pub fn excess_growth(out: &mut [f64], levels: &[f64], benchmark: &[f64]) {
    let (pairs, rest) = out.as_chunks_mut::<2>();
    let length = pairs.len();
    let [before, after, usual] =
        [levels, &levels[1..], benchmark].map(|series| &series.as_chunks::<2>().0[..length]);
    for t in 0..length {
        pairs[t] = (lane(after[t]) / lane(before[t]) - lane(usual[t])).to_array();
    }
    if let [last] = rest {
        let t = 2 * length;
        *last = levels[t + 1] / levels[t] - benchmark[t];
    }
}

/// Turns each pair of entries of `a` and `b` through an angle.
pub fn rotate(a: &mut [f64], b: &mut [f64], cos: f64, sin: f64) {
    let ((a_pairs, a_rest), (b_pairs, b_rest)) = (a.as_chunks_mut(), b.as_chunks_mut());
    for (a, b) in a_pairs.iter_mut().zip(b_pairs) {
        let (x, y) = (lane(*a), lane(*b));
        (*a, *b) = ((x * cos + y * sin).to_array(), (y * cos - x * sin).to_array());
    }
    if let ([a], [b]) = (a_rest, b_rest) {
        (*a, *b) = (*a * cos + *b * sin, *b * cos - *a * sin);
    }
}

/// Applies a function to each entry, two at a time.
#[inline(always)]
pub fn map_pairs(values: &mut [f64], function: impl Fn(f64x2) -> f64x2) {
    let (pairs, rest) = values.as_chunks_mut();
    for pair in pairs {
        *pair = function(lane(*pair)).to_array();
    }
    if let [last] = rest {
        *last = function(f64x2::splat(*last)).to_array()[0];
    }
}

/// `matrix × vector` for a symmetric matrix, from its lower triangle. Four columns go at a time,
/// and each entry is loaded once for both of the places that it stands in.
pub fn symmetric_product(matrix: &Matrix, vector: &[f64]) -> Vec<f64> {
    let n = vector.len();
    let mut product = vec![0.0; n];
    let odd = n % 4;
    for j in 0..odd {
        product[j] += dot(&matrix.col(j)[j..], &vector[j..]);
        add_scaled(&mut product[j + 1..], vector[j], &matrix.col(j)[j + 1..]);
    }
    for j in (odd..n).step_by(4) {
        let (own, below) = product[j..].split_at_mut(4);
        let (below, xs) = (below.as_chunks_mut::<2>().0, vector[j + 4..].as_chunks::<2>().0);
        let length = below.len().min(xs.len());
        let column = |k: usize| {
            (&matrix.col(j + k)[j + 4..].as_chunks::<2>().0[..length], f64x2::splat(vector[j + k]))
        };
        let ((c0, x0), (c1, x1), (c2, x2), (c3, x3)) = (column(0), column(1), column(2), column(3));
        let mut sums = [f64x2::ZERO; 4];
        for i in 0..length {
            let (x, a0, a1, a2, a3) =
                (lane(xs[i]), lane(c0[i]), lane(c1[i]), lane(c2[i]), lane(c3[i]));
            sums = [sums[0] + a0 * x, sums[1] + a1 * x, sums[2] + a2 * x, sums[3] + a3 * x];
            below[i] = (lane(below[i]) + ((a0 * x0 + a1 * x1) + (a2 * x2 + a3 * x3))).to_array();
        }
        for (k, (own, sum)) in own.iter_mut().zip(sums).enumerate() {
            let [low, high] = sum.to_array();
            let mut within = 0.0;
            for i in 0..4 {
                within += matrix.col(j + i.min(k))[j + i.max(k)] * vector[j + i];
            }
            *own += low + high + within;
        }
    }
    product
}
