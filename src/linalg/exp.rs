//! The exponential of many numbers. That of `wide` may differ between platforms, and this does not.

use super::vector::map_pairs;
use wide::{f64x2, u64x2};

/// Below this the result is zero.
const LEAST: f64 = -700.0;
/// Adding this rounds a number, and leaves the exponent of its power of two in the last bits.
const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64 + 1023.0;
/// ln 2 in two parts. Whole multiples of the first are exact.
const LN_2: [f64; 2] = [0.693_145_751_953_125, 1.428_606_820_309_417_3e-6];

/// `1 / k!`.
const TAYLOR: [f64; 13] = {
    let (mut terms, mut k) = ([1.0; 13], 1);
    while k < terms.len() {
        terms[k] = terms[k - 1] / k as f64;
        k += 1;
    }
    terms
};

/// Replaces each `x` with `exp(rate × x)`, to a few last bits. The products must not be positive.
pub fn decay(values: &mut [f64], rate: f64) {
    map_pairs(
        values,
        #[inline(always)]
        |pair| exp(pair * rate),
    );
}

/// `2ᵏ exp(r)`, where `x = k ln 2 + r`.
#[inline(always)]
fn exp(x: f64x2) -> f64x2 {
    let shifted = x * std::f64::consts::LOG2_E + ROUNDER;
    let k = shifted - ROUNDER;
    let r = x - k * LN_2[0] - k * LN_2[1];
    let (square, fourth) = (r * r, (r * r) * (r * r));
    let four_terms = |first: usize| {
        (r * TAYLOR[first + 1] + TAYLOR[first])
            + square * (r * TAYLOR[first + 3] + TAYLOR[first + 2])
    };
    let series =
        four_terms(0) + fourth * (four_terms(4) + fourth * (four_terms(8) + fourth * TAYLOR[12]));
    let bits: u64x2 = shifted.to_bits() << 52;
    (series * f64x2::from_bits(bits)) & x.simd_ge(f64x2::splat(LEAST))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_libm_from_zero_to_underflow() {
        let mut inputs: Vec<f64> = (0..20_000).map(|k| f64::from(k).powi(2) * 1.7e-6).collect();
        inputs.extend([701.0, 1e6, 4e300]);
        let mut found = inputs.clone();
        decay(&mut found, -1.0);
        for (x, found) in inputs.into_iter().zip(found) {
            assert!((found - libm::exp(-x)).abs() <= 1e-15 * found + 1e-304, "{x}");
        }
    }
}
