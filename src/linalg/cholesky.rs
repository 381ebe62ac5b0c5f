//! A Cholesky factor `H = LLᵀ` that gains and loses one variable at a time, in O(n²).

use super::{add_scaled, dot};

#[derive(Default)]
pub struct Cholesky {
    /// Column `j` holds `L[j.., j]`.
    columns: Vec<Vec<f64>>,
}

impl Cholesky {
    /// Replaces `b` with `L⁻¹b`.
    pub fn forward(&self, b: &mut [f64]) {
        for (j, column) in self.columns.iter().enumerate() {
            b[j] /= column[0];
            let factor = -b[j];
            add_scaled(&mut b[j + 1..], factor, &column[1..]);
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
            for (l, x) in column.iter_mut().zip(spare) {
                (*l, *x) = (cos * *l + sin * *x, cos * *x - sin * *l);
            }
        }
    }
}
