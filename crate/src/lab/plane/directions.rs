//! Two directions that span a plane through some points, about a centre.

use crate::base::random::{Random, Stream};
use crate::base::statistics::order;
use crate::core::kernels::{add_gram, mirror_upper};
use nalgebra::{DMatrix, SymmetricEigen};

/// There are few points, each with very many coordinates, so they are read this many coordinates at a time.
const STRETCH: usize = 128;
/// A direction that holds less than this share of the squared movement is rounding.
const NOISE: f64 = 1e-11;
const MOST_SWEEPS: usize = 10_000;

/// Two orthonormal vectors.
pub(super) struct Directions(pub [Vec<f32>; 2]);

/// The inner products of the points, taken from the centre.
fn gram(points: &[&[f32]], centre: &[f32]) -> DMatrix<f64> {
    let count = points.len();
    let mut gram = vec![0.0; count * count];
    let mut block = vec![0.0; STRETCH * count];
    for (first, centre) in (0..).step_by(STRETCH).zip(centre.chunks(STRETCH)) {
        for (column, point) in points.iter().enumerate() {
            for (row, (&x, &centre)) in point[first..].iter().zip(centre).enumerate() {
                block[row * count + column] = f64::from(x - centre);
            }
        }
        add_gram(&mut gram, &block[..centre.len() * count], count);
    }
    mirror_upper(&mut gram, count);
    DMatrix::from_vec(count, count, gram)
}

fn dot(a: &[f32], b: &[f32]) -> f64 {
    a.iter().zip(b).map(|(&a, &b)| f64::from(a) * f64::from(b)).sum()
}

fn normalise(vector: &mut [f32]) {
    let scale = dot(vector, vector).sqrt().recip() as f32;
    vector.iter_mut().for_each(|entry| *entry *= scale);
}

/// The sum of the points' offsets from the centre, each with its weight.
fn combination(points: &[&[f32]], centre: &[f32], weights: impl Iterator<Item = f64>) -> Vec<f32> {
    let mut sum = vec![0.0; centre.len()];
    for (point, weight) in points.iter().zip(weights) {
        for ((entry, x), centre) in sum.iter_mut().zip(*point).zip(centre) {
            *entry += weight as f32 * (x - centre);
        }
    }
    sum
}

/// The weights that combine points of this Gram matrix into their unit principal direction, with their mean on its
/// positive side. None if all that they hold is under `least`.
fn principal(gram: DMatrix<f64>, least: f64) -> Option<Vec<f64>> {
    let eigen = SymmetricEigen::try_new(gram, f64::EPSILON, MOST_SWEEPS)?;
    let place =
        order(eigen.eigenvalues.as_slice()).pop().filter(|&place| eigen.eigenvalues[place] > least)?;
    let weights = eigen.eigenvectors.column(place);
    let scale = weights.sum().signum() / eigen.eigenvalues[place].sqrt();
    Some(weights.iter().map(|weight| scale * weight).collect())
}

impl Directions {
    /// The first direction leads from the first point to the centre. The second is orthogonal to it, and is the one
    /// along which the points spread most. With only one further point, the plane therefore holds all three.
    pub fn through(points: &[&[f32]], centre: &[f32]) -> Self {
        let gram = gram(points, centre);
        let whole = gram.trace();
        let mut random = Random::new(0, Stream::Start);
        let mut direction = |weights: Option<Vec<f64>>| match weights {
            Some(weights) => combination(points, centre, weights.into_iter()),
            // The points lie on a line, and every direction across it is as good as another.
            None => centre.iter().map(|_| random.normal() as f32).collect(),
        };
        // A run that came back to its start has no such line.
        let has_line = gram[(0, 0)] > NOISE * whole;
        let along =
            if has_line { Some(vec![-gram[(0, 0)].sqrt().recip()]) } else { principal(gram.clone(), 0.0) };
        let mut reach = vec![0.0; points.len()];
        for (point, weight) in along.iter().flatten().enumerate() {
            reach.iter_mut().zip(gram.column(point)).for_each(|(reach, product)| *reach += weight * product);
        }
        let across = DMatrix::from_fn(points.len(), points.len(), |i, j| gram[(i, j)] - reach[i] * reach[j]);
        let mut first = direction(along);
        let mut second = direction(principal(across, NOISE * whole));
        normalise(&mut first);
        // Twice, because the first pass leaves its own rounding.
        for _ in 0..2 {
            let overlap = dot(&first, &second) as f32;
            second.iter_mut().zip(&first).for_each(|(second, first)| *second -= overlap * first);
            normalise(&mut second);
        }
        Self([first, second])
    }

    /// A point's two coordinates in the plane through `centre`, and its squared distance from the centre.
    pub fn project(&self, point: &[f32], centre: &[f32]) -> ([f64; 2], f64) {
        let [first, second] = &self.0;
        let mut coordinates = [0.0; 2];
        let mut squared_distance = 0.0;
        for (((x, centre), &first), &second) in point.iter().zip(centre).zip(first).zip(second) {
            let offset = f64::from(x - centre);
            coordinates[0] += offset * f64::from(first);
            coordinates[1] += offset * f64::from(second);
            squared_distance += offset * offset;
        }
        (coordinates, squared_distance)
    }

    /// Writes the point of the plane that has these coordinates.
    pub fn place(&self, [u, v]: [f64; 2], centre: &[f32], point: &mut [f64]) {
        let [first, second] = &self.0;
        for (((x, &centre), &first), &second) in point.iter_mut().zip(centre).zip(first).zip(second) {
            *x = f64::from(centre) + u * f64::from(first) + v * f64::from(second);
        }
    }
}
