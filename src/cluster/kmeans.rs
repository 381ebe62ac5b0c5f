//! k-means on the columns of a K × N matrix, into K clusters.

use crate::linalg::{Columns, Matrix};
use crate::random::Random;

const STARTS: usize = 10;
const MOST_ROUNDS: usize = 300;

/// The labels of the lowest inertia among ten k-means++ starts.
pub fn best_of_ten(points: &Matrix, seed: u64) -> Vec<usize> {
    let mut random = Random::new(seed);
    let runs = (0..STARTS).map(|_| lloyd(points, spread_centres(points, &mut random)));
    runs.reduce(|best, run| if run.1 < best.1 { run } else { best }).unwrap_or_default().0
}

#[inline(always)]
fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    let mut sum = 0.0;
    for (a, b) in a.iter().zip(b) {
        sum += (a - b) * (a - b);
    }
    sum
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
        let chosen = centres.col(centre);
        for (point, nearest) in points.as_slice().chunks_exact(count).zip(&mut nearest) {
            let distance = squared_distance(point, chosen);
            *nearest = if distance < *nearest { distance } else { *nearest };
        }
    }
    centres
}

/// Lloyd's iteration to a fixed point: the labels and their inertia.
fn lloyd(points: &Matrix, mut centres: Matrix) -> (Vec<usize>, f64) {
    let (count, assets) = points.shape();
    let (mut labels, mut inertia) = (vec![usize::MAX; assets], 0.0);
    for _ in 0..MOST_ROUNDS {
        // The usual counts get loops of their own, which the compiler unrolls.
        let round = match count {
            2 => Round::assign(2, points.as_slice(), centres.as_slice(), &mut labels),
            3 => Round::assign(3, points.as_slice(), centres.as_slice(), &mut labels),
            _ => Round::assign(count, points.as_slice(), centres.as_slice(), &mut labels),
        };
        inertia = round.inertia;
        if !round.moved {
            break;
        }
        for (centre, &size) in round.sizes.iter().enumerate().filter(|(_, size)| **size > 0) {
            for (x, sum) in centres.col_mut(centre).iter_mut().zip(&round.sums[centre * count..]) {
                *x = sum / size as f64;
            }
        }
    }
    (labels, inertia)
}

struct Round {
    /// Of each centre's points, end to end.
    sums: Vec<f64>,
    sizes: Vec<usize>,
    inertia: f64,
    moved: bool,
}

impl Round {
    /// Gives each point to its closest centre.
    #[inline(always)]
    fn assign(count: usize, points: &[f64], centres: &[f64], labels: &mut [usize]) -> Self {
        let (mut sums, mut sizes) = (vec![0.0; count * count], vec![0; count]);
        let (mut inertia, mut moved, centres) = (0.0, false, &centres[..count * count]);
        for (asset, label) in labels.iter_mut().enumerate() {
            let point = &points[asset * count..][..count];
            let (mut closest, mut least) = (0, f64::INFINITY);
            for centre in 0..count {
                let distance = squared_distance(point, &centres[centre * count..][..count]);
                (closest, least) =
                    if distance < least { (centre, distance) } else { (closest, least) };
            }
            moved |= std::mem::replace(label, closest) != closest;
            inertia += least;
            sizes[closest] += 1;
            for (sum, x) in sums[closest * count..][..count].iter_mut().zip(point) {
                *sum += x;
            }
        }
        Self { sums, sizes, inertia, moved }
    }
}
