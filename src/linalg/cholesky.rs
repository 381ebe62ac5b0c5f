//! A Cholesky factor `H = LLᵀ` that gains and loses variables, each in O(n²).

use super::tile::{self, Quad, SIDE, Spread, add_products};
use super::vector::rotate;
use super::{add_terms, dot};
use wide::f64x2;

#[derive(Default)]
pub struct Cholesky {
    /// Column `j` holds `L[j.., j]`.
    columns: Vec<Vec<f64>>,
}

impl Cholesky {
    /// Replaces `b` with `L⁻¹b`.
    pub fn forward(&self, b: &mut [f64]) {
        let mut rest = b;
        for columns in self.columns.chunks(SIDE) {
            let (own, below) = rest.split_at_mut(columns.len());
            let mut terms: [(f64, &[f64]); SIDE] = Default::default();
            for (k, column) in columns.iter().enumerate() {
                own[k] /= column[0];
                for later in k + 1..own.len() {
                    own[later] -= own[k] * column[later - k];
                }
                terms[k] = (-own[k], &column[own.len() - k..]);
            }
            add_terms(below, &terms[..own.len()]);
            rest = below;
        }
    }

    /// Replaces `b` with `L⁻ᵀb`.
    pub fn backward(&self, b: &mut [f64]) {
        for (j, column) in self.columns.iter().enumerate().rev() {
            b[j] = (b[j] - dot(&column[1..], &b[j + 1..])) / column[0];
        }
    }

    /// Appends a variable whose entries against the others are `cross`. If its pivot is `floor`
    /// or less, it depends on the others: nothing changes, and the error is `H⁻¹cross`.
    pub fn push(&mut self, mut cross: Vec<f64>, diagonal: f64, floor: f64) -> Result<(), Vec<f64>> {
        self.forward(&mut cross);
        let pivot = diagonal - dot(&cross, &cross);
        if pivot <= floor {
            self.backward(&mut cross);
            return Err(cross);
        }
        for (column, entry) in self.columns.iter_mut().zip(cross) {
            column.push(entry);
        }
        let mut column = Vec::with_capacity(64);
        column.push(pivot.sqrt());
        self.columns.push(column);
        Ok(())
    }

    /// How many variables must be pushed before `extend` can take over.
    pub fn to_next_tile(&self) -> usize {
        self.columns.len().next_multiple_of(SIDE) - self.columns.len()
    }

    /// Appends up to `count` variables, four at a time, and says how many. `entry(i, j)` is that of
    /// `H`. The factor is the same as from `push`, which must take the rest: this stops short of a
    /// pivot of `floor` or less.
    pub fn extend(
        &mut self,
        count: usize,
        entry: impl Fn(usize, usize) -> f64,
        floor: f64,
    ) -> usize {
        let before = self.columns.len();
        if count < 2 * SIDE || self.to_next_tile() > 0 {
            return 0;
        }
        let mut strips: Vec<Strip> =
            (0..before).step_by(SIDE).map(|first| self.strip(first)).collect();
        for _ in 0..count / SIDE {
            let Some(strip) = next_strip(&strips, &entry, floor) else { break };
            strips.push(strip);
        }
        self.append(&strips[before / SIDE..]);
        self.columns.len() - before
    }

    /// Adds these rows below those that it has.
    fn append(&mut self, strips: &[Strip]) {
        let before = self.columns.len();
        self.columns.resize_with(before + SIDE * strips.len(), Vec::new);
        let mut quads = vec![Quad::default(); strips.len()];
        for (j, column) in self.columns.iter_mut().enumerate() {
            let above_diagonal = j.saturating_sub(before);
            let first = above_diagonal / SIDE;
            for (quad, strip) in quads[first..].iter_mut().zip(&strips[first..]) {
                *quad = strip[j];
            }
            column.extend_from_slice(&quads.as_flattened().as_flattened()[above_diagonal..]);
        }
    }

    fn strip(&self, first: usize) -> Strip {
        let mut strip = vec![Quad::default(); first + SIDE];
        for (j, (quad, column)) in strip.iter_mut().zip(&self.columns).enumerate() {
            let entries = &column[first.saturating_sub(j)..first + SIDE - j];
            quad.as_flattened_mut()[SIDE - entries.len()..].copy_from_slice(entries);
        }
        strip
    }

    /// Removes a variable, folding its column into the later ones by plane rotations.
    pub fn remove(&mut self, position: usize) {
        let mut spare = self.columns.remove(position);
        for (j, column) in self.columns[..position].iter_mut().enumerate() {
            column.remove(position - j);
        }
        for (k, column) in self.columns[position..].iter_mut().enumerate() {
            let spare = &mut spare[k + 1..];
            let length = (column[0] * column[0] + spare[0] * spare[0]).sqrt();
            let (cos, sin) = (column[0] / length, spare[0] / length);
            rotate(column, spare, cos, sin);
        }
    }
}

/// Four rows of `L`, up to the last one's diagonal.
type Strip = Vec<Quad>;

/// The rows that follow `strips`; `None` if one has a pivot of `floor` or less.
fn next_strip(strips: &[Strip], entry: &impl Fn(usize, usize) -> f64, floor: f64) -> Option<Strip> {
    let first = SIDE * strips.len();
    let mut strip = Strip::with_capacity(first + SIDE);
    let mut negated: Vec<Spread> = Vec::with_capacity(first + SIDE);
    for earlier in strips {
        let start = strip.len();
        let mut rest = entries_left(earlier, &negated, [start, first], entry);
        for (k, quad) in earlier[start..].iter().enumerate() {
            let (factors, mut solved) = (quad.as_flattened(), Quad::default());
            for (row, x) in rest.iter_mut().zip(solved.as_flattened_mut()) {
                *x = eliminate(row, k, factors);
            }
            let [[a, b], [c, d]] = solved;
            negated.push(tile::spread([[-a, -b], [-c, -d]]));
            strip.push(solved);
        }
    }

    let mut rest = entries_left(&strip, &negated, [first, first], entry);
    strip.resize(first + SIDE, Quad::default());
    let mut row = vec![0.0; first + SIDE];
    for k in 0..SIDE {
        let row = &mut row[..first + k];
        for (value, quad) in row.iter_mut().zip(&strip) {
            *value = quad.as_flattened()[k];
        }
        let pivot = Some(entry(first + k, first + k) - dot(row, row)).filter(|&p| p > floor)?;
        let column = strip[first + k].as_flattened_mut();
        column[k] = pivot.sqrt();
        for later in k + 1..SIDE {
            column[later] = rest[later][k] / column[k];
        }
        for row in &mut rest[k + 1..] {
            eliminate(row, k, column);
        }
    }
    Some(strip)
}

/// The tile of `H` whose corner is at `start` and `first`, less what the columns solved so far explain.
fn entries_left(
    earlier: &[Quad],
    negated: &[Spread],
    [start, first]: [usize; 2],
    entry: &impl Fn(usize, usize) -> f64,
) -> [[f64; SIDE]; SIDE] {
    let mut entries = tile::ZERO;
    for (j, column) in entries.iter_mut().enumerate() {
        for (half, pair) in column.iter_mut().enumerate() {
            let i = start + 2 * half;
            *pair = f64x2::from_array([entry(i, first + j), entry(i + 1, first + j)]);
        }
    }
    let mut left = [[0.0; SIDE]; SIDE];
    for (row, [low, high]) in left.iter_mut().zip(&add_products(entries, earlier, negated)) {
        let ([a, b], [c, d]) = (low.to_array(), high.to_array());
        *row = [a, b, c, d];
    }
    left
}

/// One step of forward substitution, with `column` holding its pivot at `k`.
#[inline(always)]
fn eliminate(row: &mut [f64; SIDE], k: usize, column: &[f64]) -> f64 {
    let solved = row[k] / column[k];
    for later in k + 1..SIDE {
        row[later] -= solved * column[later];
    }
    solved
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::Matrix;
    use crate::random::Random;

    #[test]
    fn extending_gives_the_bits_of_pushing_and_stops_before_a_dependent_variable() {
        let mut random = Random::new(4);
        for (rank, before, taken) in [(60, 0, 40), (60, 12, 28), (22, 4, 16), (5, 4, 0)] {
            let a = Matrix::from_fn(rank, 43, |_, _| random.normal());
            let h = a.tr_mul(&a);
            let pushed = |count: usize| {
                let mut factor = Cholesky::default();
                for j in 0..count {
                    factor.push((0..j).map(|i| h[(i, j)]).collect(), h[(j, j)], 1e-7).unwrap();
                }
                factor
            };
            let mut extended = pushed(before);
            assert_eq!(extended.extend(43 - before, |i, j| h[(i, j)], 1e-7), taken);
            assert_eq!(extended.columns, pushed(before + taken).columns);
        }
    }
}
