//! Seeded random numbers. Links depend on these exact sequences: never change them.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// xoshiro256++, with distributions that give the same bits on every platform.
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// Uniform on the open interval (0, 1).
    pub fn uniform(&mut self) -> f64 {
        ((self.0.next_u64() >> 12) as f64 + 0.5) / (1_u64 << 52) as f64
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.uniform()
    }

    /// Uniform on `0..count`.
    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    /// Standard normal, by Box and Muller's transform.
    pub fn normal(&mut self) -> f64 {
        let radius = (-2.0 * libm::log(self.uniform())).sqrt();
        radius * libm::cos(std::f64::consts::TAU * self.uniform())
    }

    /// Unit variance with fat tails: Student's t with four degrees of freedom, by Shaw's
    /// closed-form quantile.
    pub fn fat_tailed(&mut self) -> f64 {
        let p = self.uniform();
        let root = (4.0 * p * (1.0 - p)).sqrt();
        let q = libm::cos(libm::acos(root) / 3.0) / root;
        (2.0 * (q - 1.0).max(0.0)).sqrt().copysign(p - 0.5)
    }
}
