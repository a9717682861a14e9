//! The pass over the observed entries of a matrix: residuals and both gradients at once.

use super::{load, store, total};
use wide::f64x2;

/// Items are taken in blocks whose factors and gradients fill about this much of the second cache.
const BLOCK_BYTES: usize = 384 << 10;
/// Blocks are never so narrow that a user has fewer entries than this in an average one.
const SHORTEST_MEAN_RUN: usize = 16;

/// The shape of the variables: `rows` factor rows of `rank` numbers, then one bias a row if `biases`.
#[derive(Clone, Copy)]
pub struct Factors {
    pub rows: usize,
    pub rank: usize,
    pub biases: bool,
}

impl Factors {
    pub fn variables(&self) -> usize {
        self.rows * (self.rank + usize::from(self.biases))
    }
}

struct Entry {
    item_row: u32,
    target: f64,
}

/// Observed entries, in runs that share a user and a block of items.
pub struct Observed {
    shape: Factors,
    entries: Vec<Entry>,
    /// The user's row and the number of entries, for each run.
    runs: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
struct Pass {
    shape: Factors,
    z: *const f64,
    /// Null when only the value is wanted.
    gradient: *mut f64,
    scale: f64,
}

impl Observed {
    /// From (user row, item row, target) triples in rising order. Item rows follow the `users` user rows.
    pub fn new(shape: Factors, users: usize, triples: impl Iterator<Item = (u32, u32, f64)>) -> Self {
        let triples: Vec<_> = triples.collect();
        assert!(triples.iter().all(|&(user, item, _)| (user.max(item) as usize) < shape.rows));
        let items = shape.rows - users;
        let most_blocks = (triples.len() / users.max(1) / SHORTEST_MEAN_RUN).max(1);
        let blocks = (items * shape.rank).div_ceil(BLOCK_BYTES / 16).clamp(1, most_blocks);
        let width = items.div_ceil(blocks).max(1) as u32;
        let run_of = |&(user, item, _): &(u32, u32, f64)| ((item - users as u32) / width, user);
        let mut by_block = vec![Vec::new(); blocks];
        for run in triples.chunk_by(|a, b| run_of(a) == run_of(b)) {
            by_block[run_of(&run[0]).0 as usize].push(run);
        }
        let runs = by_block.iter().flatten().map(|run| (run[0].0, run.len() as u32));
        let entries = by_block
            .iter()
            .flatten()
            .flat_map(|run| *run)
            .map(|&(_, item_row, target)| Entry { item_row, target });
        Self { shape, runs: runs.collect(), entries: entries.collect() }
    }

    /// The sum of squared residuals. Adds `scale` times the gradient of half that sum to `gradient`.
    pub fn fit(&self, z: &[f64], gradient: Option<&mut [f64]>, scale: f64) -> f64 {
        assert!(z.len() == self.shape.variables() && gradient.as_ref().is_none_or(|g| g.len() == z.len()));
        let gradient = gradient.map_or(std::ptr::null_mut(), <[f64]>::as_mut_ptr);
        let pass = Pass { shape: self.shape, z: z.as_ptr(), gradient, scale };
        let (mut sum, mut rest) = (0.0, self.entries.as_slice());
        for &(user, length) in &self.runs {
            let run;
            (run, rest) = rest.split_at(length as usize);
            let (fours, tail) = run.as_chunks::<4>();
            let (twos, ones) = tail.as_chunks::<2>();
            // SAFETY: `new` checked every row against the shape, and the lengths were checked above.
            unsafe {
                let mut run_sum = 0.0;
                fours.iter().for_each(|group| run_sum += pass.group(user as usize, group));
                twos.iter().for_each(|group| run_sum += pass.group(user as usize, group));
                ones.as_chunks::<1>().0.iter().for_each(|group| run_sum += pass.group(user as usize, group));
                sum += run_sum;
            }
        }
        sum
    }
}

impl Pass {
    /// Several entries of one user at a time, so that the user's row is loaded once for them all.
    #[inline(always)]
    unsafe fn group<const N: usize>(self, user: usize, entries: &[Entry; N]) -> f64 {
        let Factors { rows, rank, biases } = self.shape;
        let user_start = user * rank;
        let item_starts: [usize; N] = std::array::from_fn(|n| entries[n].item_row as usize * rank);
        let bias_of = |row: usize| rows * rank + row;
        unsafe {
            let mut dots = [f64x2::ZERO; N];
            for pair in 0..rank / 2 {
                self.add_dots::<N, true>(&mut dots, user_start, item_starts, 2 * pair);
            }
            if rank % 2 == 1 {
                self.add_dots::<N, false>(&mut dots, user_start, item_starts, rank - 1);
            }
            let mut residuals: [f64; N] = std::array::from_fn(|n| total(dots[n]) - entries[n].target);
            if biases {
                for (residual, entry) in residuals.iter_mut().zip(entries) {
                    *residual += *self.z.add(bias_of(user)) + *self.z.add(bias_of(entry.item_row as usize));
                }
            }
            if !self.gradient.is_null() {
                let weights = residuals.map(|residual| f64x2::splat(self.scale * residual));
                for pair in 0..rank / 2 {
                    self.add_gradients::<N, true>(weights, user_start, item_starts, 2 * pair);
                }
                if rank % 2 == 1 {
                    self.add_gradients::<N, false>(weights, user_start, item_starts, rank - 1);
                }
                if biases {
                    for (residual, entry) in residuals.iter().zip(entries) {
                        *self.gradient.add(bias_of(user)) += self.scale * residual;
                        *self.gradient.add(bias_of(entry.item_row as usize)) += self.scale * residual;
                    }
                }
            }
            residuals.iter().map(|residual| residual * residual).sum()
        }
    }

    #[inline(always)]
    unsafe fn add_dots<const N: usize, const PAIR: bool>(
        self,
        dots: &mut [f64x2; N],
        user: usize,
        items: [usize; N],
        column: usize,
    ) {
        unsafe {
            let u = load::<PAIR>(self.z.add(user + column));
            for (dot, item) in dots.iter_mut().zip(items) {
                *dot += u * load::<PAIR>(self.z.add(item + column));
            }
        }
    }

    #[inline(always)]
    unsafe fn add_gradients<const N: usize, const PAIR: bool>(
        self,
        weights: [f64x2; N],
        user: usize,
        items: [usize; N],
        column: usize,
    ) {
        unsafe {
            let u = load::<PAIR>(self.z.add(user + column));
            let mut user_gradient = load::<PAIR>(self.gradient.add(user + column));
            for (weight, item) in weights.into_iter().zip(items) {
                user_gradient += weight * load::<PAIR>(self.z.add(item + column));
                let item_gradient = self.gradient.add(item + column);
                store::<PAIR>(item_gradient, load::<PAIR>(item_gradient) + weight * u);
            }
            store::<PAIR>(self.gradient.add(user + column), user_gradient);
        }
    }
}
