//! The proximal terms on degenerate input: against CVXPY, against known factors, and by their optimality conditions.

mod common;

use adabbnc::prox::{Affine, BoxPlane, Eigenvalues, Nuclear, Prox, TotalVariation};
use nalgebra::{DMatrix, DVector};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

fn prox(g: &dyn Prox, point: &[f64]) -> Vec<f64> {
    let mut x = point.to_vec();
    g.apply(&mut x, 1.0);
    x
}

#[track_caller]
fn assert_within(found: &[f64], expected: &[f64], tolerance: f64) {
    let is_close = found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() <= tolerance);
    assert!(is_close && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

/// Small whole numbers, so full of ties and zeros.
fn tied(random: &mut ChaCha8Rng, rows: usize, columns: usize) -> DMatrix<f64> {
    DMatrix::from_fn(rows, columns, |_, _| random.random_range(-2..=2).into())
}

/// A reflection, which is orthogonal.
fn reflection(random: &mut ChaCha8Rng, side: usize) -> DMatrix<f64> {
    let normal = tied(random, side, 1);
    DMatrix::identity(side, side) - &normal * normal.transpose() * (2.0 / normal.norm_squared().max(1.0))
}

fn spectrum(random: &mut ChaCha8Rng, length: usize) -> DVector<f64> {
    DVector::from_fn(length, |_, _| [0.0, 0.0, 0.0, 1e-17, 1e-9, 0.5, 3.0, 3.0][random.random_range(0..8)])
}

#[test]
fn every_answer_is_cvxpys() {
    let fixture: Value = serde_json::from_str(include_str!("fixtures/proxes.json")).unwrap();
    for case in fixture["cases"].as_array().unwrap() {
        let expected: Vec<f64> = serde_json::from_value(case["prox"].clone()).unwrap();
        // A step of 1 on this f is the prox of the point, from anywhere.
        let problem = json!({"kind": "formula", "f": "norm(x - p)^2/2", "parameters": {"p": case["point"]}, "g": case["g"]});
        let method = json!({"kind": "fixed", "alpha0": 1});
        let outcome = common::run(
            json!({"problem": problem, "method": method, "stop": {"maxIterations": 1, "tolerance": 0}}),
        );
        assert_within(&outcome.x, &expected, 1e-6);
    }
}

#[test]
fn singular_values_shrink_when_they_are_zero_tiny_or_repeated() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for _ in 0..3000 {
        let [rows, columns] = [(); 2].map(|()| random.random_range(1..8));
        let scale = [1.0, 1e-170, 1e170][random.random_range(0..3)];
        let sizes = spectrum(&mut random, rows.min(columns));
        let [left, right] =
            [rows, columns].map(|side| reflection(&mut random, side).columns(0, sizes.len()).into_owned());
        // By columns, this is the matrix by rows.
        let with = |sizes: &DVector<f64>| &right * DMatrix::from_diagonal(sizes) * left.transpose() * scale;
        let g = Nuclear::try_new(1.0, rows, columns).unwrap();
        let mut x = with(&sizes);
        assert_within(&[g.value(x.as_slice())], &[scale * sizes.sum()], 1e-13 * scale);
        g.apply(x.as_mut_slice(), 0.5 * scale);
        assert_within(x.as_slice(), with(&sizes.map(|size| (size - 0.5).max(0.0))).as_slice(), 1e-13 * scale);
    }
}

#[test]
fn a_matrix_of_rank_one_shrinks_as_a_whole() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for _ in 0..3000 {
        let [rows, columns] = [(); 2].map(|()| random.random_range(1..9));
        let x = tied(&mut random, columns, 1) * tied(&mut random, 1, rows);
        let expected = &x * (1.0 - 0.1 / x.norm()).max(0.0);
        assert_within(
            &prox(&Nuclear::try_new(0.1, rows, columns).unwrap(), x.as_slice()),
            expected.as_slice(),
            1e-13,
        );
    }
}

#[test]
fn eigenvalues_are_clamped_when_they_are_zero_tiny_or_repeated() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for _ in 0..3000 {
        let side = random.random_range(1..8);
        let values = spectrum(&mut random, side) - spectrum(&mut random, side);
        let basis = reflection(&mut random, side);
        let with = |values: &DVector<f64>| &basis * DMatrix::from_diagonal(values) * basis.transpose();
        let found = prox(&Eigenvalues::try_new(0.0, 1.0, side).unwrap(), with(&values).as_slice());
        assert_within(&found, with(&values.map(|value| value.clamp(0.0, 1.0))).as_slice(), 1e-13);
    }
}

#[test]
fn dependent_and_badly_scaled_equations_all_hold() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for _ in 0..3000 {
        let [rows, rank, n] = [(); 3].map(|()| random.random_range(1..7));
        let plain = tied(&mut random, rows, rank) * tied(&mut random, rank, n);
        let units = DVector::from_fn(rows, |_, _| [1.0, 1e12, 1e-12, 1e200][random.random_range(0..4)]);
        let matrix = DMatrix::from_diagonal(&units) * &plain;
        let solution = tied(&mut random, n, 1);
        let target = DMatrix::from_diagonal(&units) * (&plain * &solution);
        let g = Affine::try_new(matrix.transpose().as_slice(), target.as_slice()).unwrap();
        // The solution is the projection of whatever differs from it by a mixture of the rows.
        let beside = &solution + plain.transpose() * tied(&mut random, rows, 1);
        assert_within(&prox(&g, beside.as_slice()), solution.as_slice(), 1e-9);
        let projected = DMatrix::from_vec(n, 1, prox(&g, tied(&mut random, n, 1).as_slice()));
        assert_within((&plain * projected).as_slice(), (&plain * solution).as_slice(), 1e-9);
    }
    assert!(Affine::try_new(&[1.0, 1.0, 1e12, 1e12], &[1.0, 1.001e12]).is_err());
    assert!(Affine::try_new(&[1.0, 0.0, 1.0, 0.0, 0.0, 1.0], &[1.0, 2.0, 1e12]).is_err());
    assert!(Affine::try_new(&[0.0, 0.0], &[1e-30]).is_err());
}

#[test]
fn a_plane_that_touches_the_box_meets_it() {
    for n in 1..200 {
        let upper = vec![1.0 / n as f64; n];
        let term = |offset| BoxPlane::try_new(&vec![0.0; n], &upper, &vec![1.0; n], offset);
        assert_eq!(prox(&term(1.0).unwrap(), &vec![-3.0; n]), upper);
        assert!(term(1.0 + 1e-9).is_err());
    }
}

/// The running sum of the prox less the point stays within the weight, meets it at each jump, and ends at 0.
#[test]
fn total_variation_has_its_certificate() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for _ in 0..5000 {
        let n = random.random_range(1..40);
        let weight = [0.0, 1e-300, 1e-17, 1e-15, 0.01, 0.5, 1.0, 7.0, 1e30][random.random_range(0..9)];
        let [noise, ramp] = [(); 2].map(|()| [0.0, 0.1, 1.0][random.random_range(0..3)]);
        let point = tied(&mut random, n, 1) * noise + DMatrix::from_fn(n, 1, |i, _| ramp * i as f64);
        let x = prox(&TotalVariation::try_new(weight).unwrap(), point.as_slice());
        let mut sum = 0.0;
        for i in 0..n {
            sum += x[i] - point[i];
            match x.get(i + 1).map(|next| next - x[i]) {
                None => assert_within(&[sum], &[0.0], 1e-11),
                Some(jump) if jump.abs() > 1e-11 => assert_within(&[sum], &[weight.copysign(jump)], 1e-11),
                Some(_) => assert_within(&[sum], &[0.0], weight + 1e-11),
            }
        }
    }
}
