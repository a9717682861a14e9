//! Every kernel against a plain loop, at odd and tiny sizes too.

use super::boxed::BoxedProduct;
use super::dense::{add_gram, add_product, add_transposed_product, mirror_upper, set_product};
use super::observed::{Factors, Observed};
use super::sparse::BLOCK_COLUMNS;
use super::vector::{dot, map_step, secant_sums, squared_distance, step_sums};
use crate::testing::{assert_all_close, seeded};
use nalgebra::DMatrix;
use proptest::prelude::*;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Numbers without a pattern, between −2 and 2.
fn noise(seed: u64, count: usize) -> Vec<f64> {
    let draw = |index: usize| {
        let mut hasher = DefaultHasher::new();
        (seed, index).hash(&mut hasher);
        4.0 * (hasher.finish() as f64 / u64::MAX as f64) - 2.0
    };
    (0..count).map(draw).collect()
}

fn matrix(entries: &[f64], width: usize) -> DMatrix<f64> {
    DMatrix::from_row_slice(entries.len() / width, width, entries)
}

fn assert_matrix(actual: &[f64], expected: DMatrix<f64>) {
    assert_all_close(actual, expected.transpose().as_slice(), 1e-11);
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn vector_sums(seed in 0..1000u64, n in 1..40usize) {
        let [a, b, c, d] = [0, 1, 2, 3].map(|offset| noise(seed + offset, n));
        let sum = |term: &dyn Fn(usize) -> f64| (0..n).map(term).sum::<f64>();
        let s = |i: usize| b[i] - a[i];
        let y = |i: usize| d[i] - c[i];
        let ss = sum(&|i| s(i) * s(i));
        let gs = sum(&|i| d[i] * s(i));
        let xx = sum(&|i| b[i] * b[i]);
        let sums = secant_sums(&a, &b, &c, &d);
        let expected = [ss, sum(&|i| s(i) * y(i)), sum(&|i| y(i) * y(i)), gs, xx];
        assert_all_close(&[sums.ss, sums.sy, sums.yy, sums.gs, sums.xx], &expected, 1e-12);
        assert_all_close(&step_sums(&a, &b, &d), &[ss, gs, xx], 1e-12);
        assert_all_close(&[dot(&a, &b), squared_distance(&a, &b)], &[sum(&|i| a[i] * b[i]), ss], 1e-12);
        let mut next = vec![0.0; n];
        let norm = map_step(&b, &a, &mut next, |x, g| (x - g, x));
        assert_eq!(next, (0..n).map(s).collect::<Vec<_>>());
        assert_all_close(&[norm], &[xx.sqrt()], 1e-12);
    }

    #[test]
    fn dense_products(
        seed in 0..1000u64,
        // From a width of 9 on, the tall ones take more than one block.
        rows in prop_oneof![3 => 1..170usize, 1 => 1000..1010usize],
        width in 1..35usize,
    ) {
        let a = noise(seed, rows * width);
        let b = noise(seed + 1, rows * width);
        let square = noise(seed + 2, width * width);
        let [plain_a, plain_b, plain_square] = [&a, &b, &square].map(|entries| matrix(entries, width));
        let mut tall = b.clone();
        add_product(&mut tall, &a, &square, width);
        assert_matrix(&tall, &plain_b + &plain_a * &plain_square);
        set_product(&mut tall, &a, &square, width);
        assert_matrix(&tall, &plain_a * &plain_square);
        let mut small = square.clone();
        add_transposed_product(&mut small, &a, &b, width);
        assert_matrix(&small, &plain_square + plain_a.transpose() * &plain_b);
        small.fill(0.0);
        add_gram(&mut small, &a, width);
        mirror_upper(&mut small, width);
        assert_matrix(&small, plain_a.transpose() * &plain_a);
    }

    #[test]
    fn boxed_product(seed in 0..1000u64, n in 1..70usize) {
        let half = matrix(&noise(seed, n * n), n);
        let full = &half + half.transpose();
        let fresh = || BoxedProduct::new(full.as_slice(), n, 2.0);
        let mut used = fresh();
        let mut product = vec![0.0; n];
        let mut first_product = vec![0.0; n];
        for (point, bound) in [2.0, 2.0, 9.0, 2.0, 2.0].into_iter().enumerate() {
            let x = noise(seed + 1 + point as u64, n);
            let x: Vec<_> = x.iter().map(|x| (4.0 * x).clamp(-bound, bound)).collect();
            used.multiply(&x, &mut product);
            assert_matrix(&product, &full * matrix(&x, 1));
            fresh().multiply(&x, &mut first_product);
            assert_eq!(product, first_product, "the points before must leave no trace");
        }
    }

    #[test]
    fn observed_pass(
        seed in 0..1000u64,
        users in 1..6usize,
        items in prop_oneof![6 => 1..120usize, 1 => Just(2 * BLOCK_COLUMNS + 1)],
        is_transposed: bool,
        rank in prop_oneof![6 => 1..45usize, 1 => 499..502usize],
        biases: bool,
    ) {
        let (users, items) = if is_transposed { (items, users) } else { (users, items) };
        let shape = Factors { rows: users + items, rank, biases };
        let z = noise(seed, shape.rows * (rank + usize::from(biases)));
        let cells = noise(seed + 1, users * items).into_iter().enumerate().filter(|(_, value)| *value > -0.5);
        let triples: Vec<_> = cells.map(|(cell, value)| (cell / items, users + cell % items, value)).collect();
        let mut expected_sum = 0.0;
        let mut expected = vec![1.0; z.len()];
        for &(user, item, target) in &triples {
            let bias_indices = [user, item].map(|row| shape.rows * rank + row);
            let bias_indices = if biases { &bias_indices[..] } else { &[] };
            let product: f64 = (0..rank).map(|c| z[user * rank + c] * z[item * rank + c]).sum();
            let residual = product + bias_indices.iter().map(|&index| z[index]).sum::<f64>() - target;
            expected_sum += residual * residual;
            for c in 0..rank {
                expected[user * rank + c] += 0.5 * residual * z[item * rank + c];
                expected[item * rank + c] += 0.5 * residual * z[user * rank + c];
            }
            bias_indices.iter().for_each(|&index| expected[index] += 0.5 * residual);
        }
        let cells = triples.iter().map(|&(user, item, target)| (user as u32, (item - users) as u32, target));
        let mut observed = Observed::new(shape, users, cells);
        let mut gradient = vec![1.0; z.len()];
        let sums = [observed.fit(&z, Some(&mut gradient), 0.5), observed.fit(&z, None, 0.5)];
        assert_all_close(&sums, &[expected_sum; 2], 1e-11);
        assert_all_close(&gradient, &expected, 1e-10);
    }
}
