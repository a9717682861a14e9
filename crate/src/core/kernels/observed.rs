//! The observed entries of a matrix: their residuals, and the gradient of the squares.

use super::sparse::Pattern;
use super::vector::dot;

/// The shape of the variables: `rows` factor rows of `rank` numbers, then one bias a row if `biases`.
#[derive(Clone, Copy)]
pub struct Factors {
    /// One for each user, then one for each item.
    pub rows: usize,
    /// The length of a factor row.
    pub rank: usize,
    /// Whether the biases follow the factor rows.
    pub biases: bool,
}

/// Indexed both ways, so that each row's gradient is summed in one place rather than scattered.
pub struct Observed {
    shape: Factors,
    users: usize,
    by_user: Pattern,
    by_item: Pattern,
    /// The observed values, in the order of `by_user`.
    targets: Vec<f64>,
    /// Prediction minus target, in the order of `by_user`.
    residuals: Vec<f64>,
    /// The same residuals, in the order of `by_item`.
    residuals_by_item: Vec<f64>,
    /// The index in `residuals` of each of `residuals_by_item`.
    sources: Vec<u32>,
}

impl Observed {
    /// From (user, item, target) triples. The item rows follow the `users` user rows.
    pub fn new(shape: Factors, users: usize, triples: impl Iterator<Item = (u32, u32, f64)>) -> Self {
        let items = shape.rows - users;
        let (mut cells, given): (Vec<_>, Vec<_>) =
            triples.map(|(user, item, target)| ((user, item), target)).unzip();
        let (by_user, order) = Pattern::new(users, items, &cells);
        let targets = order.into_iter().map(|index| given[index as usize]).collect();

        // The transposed cells are listed in the order of `by_user`, so that `sources` points into that order.
        by_user.for_each(|index, user, item| cells[index] = (item as u32, user as u32));
        let (by_item, sources) = Pattern::new(items, users, &cells);

        // `fit` overwrites both lists of residuals, so only their length matters.
        let residuals_by_item = given.clone();
        Self { shape, users, by_user, by_item, targets, residuals: given, residuals_by_item, sources }
    }

    /// The sum of squared residuals. Adds `scale` times the gradient of half that sum to `gradient`.
    pub fn fit(&mut self, z: &[f64], gradient: Option<&mut [f64]>, scale: f64) -> f64 {
        let Factors { rows, rank, biases } = self.shape;
        let users = self.users;
        let residuals = &mut self.residuals[..];
        let (factors, bias) = z.split_at(rows * rank);
        let (u, v) = factors.split_at(users * rank);

        // residual = −target + both biases + ⟨u, v⟩.
        residuals.iter_mut().zip(&self.targets).for_each(|(residual, target)| *residual = -target);
        if biases {
            self.by_user.for_each(|index, user, item| residuals[index] += bias[user] + bias[users + item]);
        }
        self.by_user.add_dots(residuals, u, v, rank);

        // With R the sparse matrix of residuals, the gradient is RV for U and RᵀU for V.
        if let Some(gradient) = gradient {
            let (factor_gradient, bias_gradient) = gradient.split_at_mut(rows * rank);
            let (u_gradient, v_gradient) = factor_gradient.split_at_mut(users * rank);
            self.by_user.add_product(u_gradient, scale, residuals, v, rank);
            self.residuals_by_item
                .iter_mut()
                .zip(&self.sources)
                .for_each(|(to, &from)| *to = residuals[from as usize]);
            self.by_item.add_product(v_gradient, scale, &self.residuals_by_item, u, rank);
            if biases {
                self.by_user.for_each(|index, user, item| {
                    bias_gradient[user] += scale * residuals[index];
                    bias_gradient[users + item] += scale * residuals[index];
                });
            }
        }
        dot(residuals, residuals)
    }
}
