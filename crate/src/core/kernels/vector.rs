//! Sums and updates over whole vectors.

use super::lanes::{load, total};
use wide::f64x2;

/// Calls `visit` with each pair of entries of equally long vectors. An odd last entry is paired with zero.
#[inline(always)]
fn for_pairs<const N: usize>(vectors: [&[f64]; N], mut visit: impl FnMut([f64x2; N])) {
    let length = vectors[0].len();
    assert!(vectors.iter().all(|vector| vector.len() == length));
    // SAFETY: every vector has `length` entries.
    unsafe {
        for pair in 0..length / 2 {
            visit(vectors.map(|vector| load::<true>(vector.as_ptr().add(2 * pair))));
        }
        if length % 2 == 1 {
            visit(vectors.map(|vector| load::<false>(vector.as_ptr().add(length - 1))));
        }
    }
}

/// ⟨a, b⟩.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sum = f64x2::ZERO;
    for_pairs([a, b], |[a, b]| sum += a * b);
    total(sum)
}

/// ‖a − b‖².
pub fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    let mut sum = f64x2::ZERO;
    for_pairs([a, b], |[a, b]| sum += (a - b) * (a - b));
    total(sum)
}

/// y ← y + scale·x.
pub fn add_scaled(y: &mut [f64], scale: f64, x: &[f64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y += scale * x);
}

/// y ← y + scale·x, and then ⟨other, y⟩, in one pass over y.
pub fn add_scaled_then_dot(y: &mut [f64], scale: f64, x: &[f64], other: &[f64]) -> f64 {
    let (pairs, odd) = y.as_chunks_mut::<2>();
    let mut sum = f64x2::ZERO;
    macro_rules! advance {
        ($y:expr, $x:expr, $other:expr) => {
            let moved = f64x2::from_array($y) + f64x2::from_array($x) * scale;
            $y = moved.to_array();
            sum += f64x2::from_array($other) * moved;
        };
    }
    // Four pairs a turn, because a turn of a loop costs a browser as much as a pair does.
    let (fours, rest) = pairs.as_chunks_mut::<4>();
    let (x_fours, x_rest) = x.as_chunks::<2>().0.as_chunks::<4>();
    let (other_fours, other_rest) = other.as_chunks::<2>().0.as_chunks::<4>();
    for ((y, x), other) in fours.iter_mut().zip(x_fours).zip(other_fours) {
        advance!(y[0], x[0], other[0]);
        advance!(y[1], x[1], other[1]);
        advance!(y[2], x[2], other[2]);
        advance!(y[3], x[3], other[3]);
    }
    for ((y, x), other) in rest.iter_mut().zip(x_rest).zip(other_rest) {
        advance!(*y, *x, *other);
    }
    if let ([y], Some(x), Some(other)) = (odd, x.last(), other.last()) {
        *y += scale * x;
        sum += f64x2::from_array([other * *y, 0.0]);
    }
    total(sum)
}

/// With s = to − from: ‖s‖², ⟨gradient, s⟩ and ‖to‖².
pub fn step_sums(from: &[f64], to: &[f64], gradient: &[f64]) -> [f64; 3] {
    let mut ss = f64x2::ZERO;
    let mut gs = f64x2::ZERO;
    let mut xx = f64x2::ZERO;
    for_pairs([from, to, gradient], |[from, to, gradient]| {
        let s = to - from;
        ss += s * s;
        gs += gradient * s;
        xx += to * to;
    });
    [total(ss), total(gs), total(xx)]
}

/// Inner products of s = x − x_old, y = g − g_old, the new gradient g and the new point x.
pub struct SecantSums {
    /// ‖s‖².
    pub ss: f64,
    /// ⟨s, y⟩.
    pub sy: f64,
    /// ‖y‖².
    pub yy: f64,
    /// ⟨g, s⟩.
    pub gs: f64,
    /// ‖x‖².
    pub xx: f64,
}

#[cfg(feature = "lab")]
impl SecantSums {
    /// The bits of [`secant_sums`] in two variables, without SIMD, so that a loop over many points can use that.
    #[inline(always)]
    pub fn in_plane(old_x: [f64; 2], x: [f64; 2], old_g: [f64; 2], g: [f64; 2]) -> Self {
        let s = [x[0] - old_x[0], x[1] - old_x[1]];
        let y = [g[0] - old_g[0], g[1] - old_g[1]];
        let (ss, yy, xx) = (s[0] * s[0] + s[1] * s[1], y[0] * y[0] + y[1] * y[1], x[0] * x[0] + x[1] * x[1]);
        // A sum that begins at 0 is never −0.
        Self { ss, yy, xx, sy: 0.0 + s[0] * y[0] + s[1] * y[1], gs: 0.0 + g[0] * s[0] + g[1] * s[1] }
    }
}

/// Everything a stepsize rule needs from two points, in one pass and without storing s or y. The prox step cannot
/// join this pass, because the new gradient comes between them.
#[inline(always)]
pub fn secant_sums(old_x: &[f64], x: &[f64], old_gradient: &[f64], gradient: &[f64]) -> SecantSums {
    let [mut ss, mut sy, mut yy, mut gs, mut xx] = [f64x2::ZERO; 5];
    for_pairs([old_x, x, old_gradient, gradient], |[old_x, x, old_g, g]| {
        let s = x - old_x;
        let y = g - old_g;
        ss += s * s;
        sy += s * y;
        yy += y * y;
        gs += g * s;
        xx += x * x;
    });
    SecantSums { ss: total(ss), sy: total(sy), yy: total(yy), gs: total(gs), xx: total(xx) }
}

/// A coordinate-wise proximal gradient step. `step(x, gradient)` gives the next point and the gradient
/// mapping, whose norm is returned; it must map zeros to zeros.
#[inline(always)]
pub fn map_step(
    x: &[f64],
    gradient: &[f64],
    next: &mut [f64],
    step: impl Fn(f64x2, f64x2) -> (f64x2, f64x2),
) -> f64 {
    assert!(next.len() == x.len());
    let (pairs, odd) = next.as_chunks_mut();
    let mut pairs = pairs.iter_mut();
    let mut sum = f64x2::ZERO;
    for_pairs([x, gradient], |[x, gradient]| {
        let (moved, mapping) = step(x, gradient);
        match pairs.next() {
            Some(pair) => *pair = moved.to_array(),
            None => odd.fill(moved.to_array()[0]),
        }
        sum += mapping * mapping;
    });
    total(sum).sqrt()
}
