use super::*;
use crate::linalg::Columns;
use crate::market::Groups;
use crate::random::Random;

fn objective(problem: &Problem, w: &[f64]) -> f64 {
    let row =
        |i| problem.linear[i] + (0..w.len()).map(|j| problem.quadratic(i, j) * w[j]).sum::<f64>();
    (0..w.len()).map(|i| w[i] * row(i)).sum()
}

fn instance(rows: usize, assets: usize, copies: usize, random: &mut Random) -> (Matrix, Groups) {
    let mut excess = Matrix::from_fn(rows, assets, |_, _| 0.01 * random.normal());
    for _ in 0..copies {
        let original = excess.col(random.below(assets)).to_vec();
        excess.col_mut(random.below(assets)).copy_from_slice(&original);
    }
    let labels: Vec<usize> = (0..assets).map(|_| random.below(3).min(random.below(4))).collect();
    (excess.tr_mul(&excess), Groups::clusters(&labels))
}

#[test]
fn both_solvers_reach_one_optimum_on_regular_and_singular_problems() {
    for seed in 0..300 {
        let mut random = Random::new(seed);
        let (rows, assets, copies) =
            (2 + random.below(80), 1 + random.below(45), random.below(2) * 4);
        let (gram, groups) = instance(rows, assets, copies, &mut random);
        let lambda1 = [0.0, 1e-3, 1.0, 10.0][random.below(4)];
        let problem = Problem::new(&gram)
            .with_diversity(lambda1, &groups)
            .with_sparsity([0.0, 0.01, 30.0][random.below(3)], &groups);
        let guess: Vec<usize> = (0..assets).filter(|_| random.uniform() < 0.5).collect();
        let mut solver = Solver::default();
        let (ours, theirs) =
            (solver.solve(&problem, &guess).unwrap(), by_clarabel(&problem).unwrap());
        assert_eq!(solver.fallbacks, 0, "seed {seed}");
        let gap = objective(&problem, &ours) - objective(&problem, &theirs);
        assert!(gap.abs() < 1e-7 * problem.scale, "seed {seed}: {gap}");
        if rows > 2 * assets && copies == 0 {
            assert!(ours.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 1e-6), "seed {seed}");
        }
    }
}

#[test]
fn a_long_warm_path_ends_where_a_cold_start_does() {
    let (gram, groups) = instance(120, 60, 0, &mut Random::new(1));
    let at = |step: usize| {
        Problem::new(&gram).with_diversity(1.0, &groups).with_sparsity(step as f64 * 0.1, &groups)
    };
    let mut warm = Solver::default();
    let first = warm.solve(&at(0), &[]).unwrap();
    let last = (1..=500).map(|step| warm.solve_again(&at(step)).unwrap()).last().unwrap();
    let cold = Solver::default().solve(&at(500), &[]).unwrap();
    assert_ne!(support(&first), support(&last));
    assert!(last.iter().zip(&cold).all(|(a, b)| (a - b).abs() < 1e-10));
}

#[test]
fn every_step_between_a_paths_waypoints_is_an_optimum() {
    let (mut waypoints, mut all_steps) = (0, 0);
    for seed in 0..120 {
        let mut random = Random::new(seed);
        let (rows, assets, copies) =
            (2 + random.below(80), 1 + random.below(30), random.below(2) * 4);
        let (gram, groups) = instance(rows, assets, copies, &mut random);
        let (lambda1, last) = ([0.0, 1e-3, 1.0][random.below(3)], [0, 1, 60][random.below(3)]);
        let pace = [0.0, 1e-4, 0.5][random.below(3)];
        let at = |step: usize| {
            let problem = Problem::new(&gram).with_diversity(lambda1, &groups);
            problem.with_sparsity(step as f64 * pace, &groups)
        };
        let path = Solver::default().follow_path(&at, last, &[]).unwrap();
        let (mut step, mut from) = (0, &path[0].weights);
        for Waypoint { weights: to, steps } in &path {
            for part in (1..=*steps).map(|taken| taken as f64 / *steps as f64) {
                let blend = from.iter().zip(to).map(|(a, b)| (1.0 - part) * a + part * b);
                let weights: Vec<f64> = blend.collect();
                assert!(at(step).is_optimal(&weights, &at(step).slopes(&weights)), "seed {seed}");
                step += 1;
            }
            from = to;
        }
        assert_eq!(step, last + 1, "seed {seed}");
        (waypoints, all_steps) = (waypoints + path.len(), all_steps + step);
    }
    assert!(3 * waypoints < all_steps, "{waypoints} of {all_steps} steps were solved");
}

#[test]
fn an_answer_that_fails_its_check_comes_from_clarabel_instead() {
    let mut random = Random::new(4);
    let ((gram, _), (other, _)) =
        (instance(50, 12, 0, &mut random), instance(50, 12, 0, &mut random));
    let mut solver = Solver::default();
    solver.solve(&Problem::new(&other), &[]).unwrap();
    // The factor belongs to another matrix, so the active set's answer is wrong.
    let problem = Problem::new(&gram);
    assert_eq!(solver.solve_again(&problem), by_clarabel(&problem));
    assert_eq!(solver.fallbacks, 1);
}

/// The active set's answer, which must have passed its own check.
fn solved(problem: Problem) -> Vec<f64> {
    let mut solver = Solver::default();
    let weights = solver.solve(&problem, &[]).unwrap();
    assert_eq!(solver.fallbacks, 0);
    weights
}

#[test]
fn groups_and_the_identity_give_what_their_dense_matrices_do() {
    for seed in 0..50 {
        let mut random = Random::new(seed);
        let n = 1 + random.below(30);
        let (gram, groups) = instance(90, n, 0, &mut random);
        let (lambda1, lambda2) = ([1e-3, 1.0][random.below(2)], [0.0, 0.05][random.below(2)]);
        let solve = |similarity: Similarity| {
            solved(
                Problem::new(&gram)
                    .with_diversity(lambda1, similarity)
                    .with_sparsity(lambda2, &groups),
            )
        };
        let blocks = Matrix::from_fn(n, n, |i, j| f64::from(groups.labels[i] == groups.labels[j]));
        let equivalents = [
            (solve((&groups).into()), solve((&blocks).into())),
            (solve(Similarity::Identity), solve((&Matrix::identity(n, n)).into())),
            (solve(Similarity::Identity), solve((&Groups::singletons(n)).into())),
        ];
        for (first, second) in equivalents {
            assert!(first.iter().zip(&second).all(|(a, b)| (a - b).abs() < 1e-9), "seed {seed}");
        }
    }
}

#[test]
fn a_dense_similarity_is_the_same_as_adding_it_to_the_gram_matrix() {
    for seed in 0..50 {
        let mut random = Random::new(seed);
        let n = 2 + random.below(30);
        let (gram, similarity) =
            (instance(90, n, 0, &mut random).0, instance(3, n, 1, &mut random).0);
        let penalised = solved(Problem::new(&gram).with_diversity(40.0, &similarity));
        let summed = by_clarabel(&Problem::new(&(&gram + &similarity * 40.0))).unwrap();
        assert!(penalised.iter().zip(&summed).all(|(a, b)| (a - b).abs() < 1e-6), "seed {seed}");
    }
}
