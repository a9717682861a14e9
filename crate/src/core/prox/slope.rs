use super::term::Prox;
use crate::core::refusal::{Fault, Refusal, refusal};
use std::cell::RefCell;

/// Σ w_i |x|_(i), where the sizes of x are in falling order. Its prox is an isotonic regression of those sizes.
pub struct Slope {
    weights: Vec<f64>,
    room: RefCell<Room>,
}

/// So that neither the value nor the prox allocates.
struct Room {
    /// The indices of x, by falling size.
    order: Vec<usize>,
    /// Runs of entries that share their size: the sum of each, and its length.
    blocks: Vec<(f64, usize)>,
}

impl Slope {
    /// One weight a variable. They must be at least 0, and must not rise.
    pub fn try_new(weights: Vec<f64>) -> Result<Self, Refusal> {
        let are_sound = weights.iter().all(|weight| (0.0..f64::INFINITY).contains(weight));
        if !are_sound || weights.windows(2).any(|pair| pair[1] > pair[0]) {
            return Err(refusal!(
                Fault::BadValue,
                "problem.g.weights",
                "The weights of SLOPE must be at least 0, and must not rise."
            ));
        }
        let room = Room { order: (0..weights.len()).collect(), blocks: Vec::with_capacity(weights.len()) };
        Ok(Self { weights, room: room.into() })
    }
}

/// Equal sizes are ordered by their indices, so that the result does not depend on the last one.
fn sort(order: &mut [usize], x: &[f64]) {
    order.sort_unstable_by(|&a, &b| x[b].abs().total_cmp(&x[a].abs()).then(a.cmp(&b)));
}

impl Prox for Slope {
    fn value(&self, x: &[f64]) -> f64 {
        let order = &mut self.room.borrow_mut().order;
        sort(order, x);
        order.iter().zip(&self.weights).map(|(&index, weight)| weight * x[index].abs()).sum()
    }

    fn apply(&self, x: &mut [f64], alpha: f64) {
        let Room { order, blocks } = &mut *self.room.borrow_mut();
        sort(order, x);
        blocks.clear();
        for (&index, weight) in order.iter().zip(&self.weights) {
            let (mut sum, mut length) = (x[index].abs() - alpha * weight, 1);
            // The means must fall, so a block that does not is pooled with the one before.
            while let Some((earlier, count)) =
                blocks.pop_if(|&mut (earlier, count)| earlier * length as f64 <= sum * count as f64)
            {
                sum += earlier;
                length += count;
            }
            blocks.push((sum, length));
        }
        let sizes = blocks.iter().flat_map(|&(sum, length)| std::iter::repeat_n(sum / length as f64, length));
        for (&index, size) in order.iter().zip(sizes) {
            x[index] = if size <= 0.0 { 0.0 } else { size.copysign(x[index]) };
        }
    }

    fn dimension(&self) -> Option<usize> {
        Some(self.weights.len())
    }
}
