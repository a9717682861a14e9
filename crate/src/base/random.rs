//! Seeded draws that are the same on every platform.

use nalgebra::DMatrix;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

/// Each purpose has its own stream, so that drawing more for one never shifts another.
#[derive(Clone, Copy)]
pub(crate) enum Stream {
    /// The data of a problem.
    Instance,
    /// The starting point.
    Start,
    /// The choice of held-out ratings.
    Split,
}

/// A seeded generator.
pub(crate) struct Random(ChaCha8Rng);

impl Random {
    /// The same seed and stream always give the same draws.
    pub fn new(seed: u64, stream: Stream) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(stream as u64);
        Self(generator)
    }

    /// For one of a formula's random arrays, so that resizing one never shifts another.
    pub fn of_array(seed: u64, array: usize) -> Self {
        const FIRST_STREAM: u64 = 100;
        let mut random = Self::new(seed, Stream::Instance);
        random.0.set_stream(FIRST_STREAM + array as u64);
        random
    }

    /// Uniform between `low` and `high`.
    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.random::<f64>()
    }

    /// Uniform among the whole numbers below `length`.
    pub fn index(&mut self, length: usize) -> usize {
        // Drawn as a u32, which has the same width on every platform.
        self.0.random_range(0..length as u32) as usize
    }

    /// Normal, with mean 0 and standard deviation 1.
    pub fn normal(&mut self) -> f64 {
        self.0.sample(StandardNormal)
    }

    /// `count` independent normal draws, with mean 0 and this standard deviation.
    pub fn normals(&mut self, count: usize, deviation: f64) -> Vec<f64> {
        (0..count).map(|_| deviation * self.normal()).collect()
    }

    /// A row-major `rows × columns` matrix whose orthonormal columns span a uniformly random subspace.
    pub fn orthonormal(&mut self, rows: usize, columns: usize) -> Vec<f64> {
        let gaussian = DMatrix::from_vec(rows, columns, self.normals(rows * columns, 1.0));
        let basis = gaussian.qr().q();
        // nalgebra stores by columns, so the transpose lists the rows.
        basis.transpose().as_slice().to_vec()
    }
}
