//! k-means on the columns of a K × N matrix, into K clusters.

use crate::linalg::{Columns, Matrix, add_scaled};
use crate::random::Random;

const STARTS: usize = 10;
const MOST_ROUNDS: usize = 300;

/// The labels of the lowest inertia among ten k-means++ starts.
pub fn best_of_ten(points: &Matrix, seed: u64) -> Vec<usize> {
    let mut random = Random::new(seed);
    let runs = (0..STARTS).map(|_| lloyd(points, spread_centres(points, &mut random)));
    runs.reduce(|best, run| if run.1 < best.1 { run } else { best }).unwrap_or_default().0
}

#[inline]
fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// k-means++: each centre is drawn in proportion to the squared distance from the earlier ones.
fn spread_centres(points: &Matrix, random: &mut Random) -> Matrix {
    let (count, assets) = points.shape();
    let mut centres = Matrix::zeros(count, count);
    // Unit vectors are never further apart than this, so the first draw is uniform.
    let mut nearest = vec![4.0; assets];
    for centre in 0..count {
        let mut left = random.uniform() * nearest.iter().sum::<f64>();
        let drawn = nearest.iter().position(|distance| {
            left -= distance;
            left < 0.0
        });
        centres.col_mut(centre).copy_from_slice(points.col(drawn.unwrap_or(0)));
        for (asset, nearest) in nearest.iter_mut().enumerate() {
            *nearest = squared_distance(points.col(asset), centres.col(centre)).min(*nearest);
        }
    }
    centres
}

/// Lloyd's iteration to a fixed point: the labels and their inertia.
fn lloyd(points: &Matrix, mut centres: Matrix) -> (Vec<usize>, f64) {
    let (count, assets) = points.shape();
    let (mut labels, mut inertia) = (vec![usize::MAX; assets], 0.0);
    for _ in 0..MOST_ROUNDS {
        let (mut sums, mut sizes) = (Matrix::zeros(count, count), vec![0.0; count]);
        let mut moved = false;
        inertia = 0.0;
        for (point, label) in points.as_slice().chunks_exact(count).zip(&mut labels) {
            let distances =
                centres.as_slice().chunks_exact(count).map(|c| squared_distance(point, c));
            let closer =
                |best: (usize, f64), next: (usize, f64)| if next.1 < best.1 { next } else { best };
            let (closest, distance) = distances.enumerate().fold((0, f64::INFINITY), closer);
            moved |= std::mem::replace(label, closest) != closest;
            inertia += distance;
            sizes[closest] += 1.0;
            add_scaled(sums.col_mut(closest), 1.0, point);
        }
        if !moved {
            break;
        }
        for (centre, &size) in sizes.iter().enumerate().filter(|(_, size)| **size > 0.0) {
            let pairs = centres.col_mut(centre).iter_mut().zip(sums.col(centre));
            for (x, sum) in pairs {
                *x = sum / size;
            }
        }
    }
    (labels, inertia)
}
