//! A step's numbers, and the loops over them.

#[derive(Clone, Default)]
pub(super) struct Column {
    pub values: Vec<f64>,
    /// The derivatives of f by the values. Empty where the step does not depend on x, or none are wanted.
    pub slopes: Vec<f64>,
    pub scratch: Vec<f64>,
}

impl Column {
    pub fn keep_slope(&mut self, i: usize, slope: f64) {
        if let Some(kept) = self.slopes.get_mut(i) {
            *kept = slope;
        }
    }

    /// One number stands for every entry.
    #[inline(always)]
    pub fn at(&self, i: usize) -> f64 {
        self.values[i.min(self.values.len() - 1)]
    }
}

#[inline(always)]
pub(super) fn map(into: &mut [f64], a: &[f64], of: impl Fn(f64) -> f64) {
    into.iter_mut().zip(a).for_each(|(into, &a)| *into = of(a));
}

/// Either operand may be one number.
#[inline(always)]
pub(super) fn zip(into: &mut [f64], a: &[f64], b: &[f64], of: impl Fn(f64, f64) -> f64) {
    match (a, b) {
        (&[a], _) => map(into, b, |b| of(a, b)),
        (_, &[b]) => map(into, a, |a| of(a, b)),
        _ => into.iter_mut().zip(a).zip(b).for_each(|((into, &a), &b)| *into = of(a, b)),
    }
}

/// The stretch of terms that each value of a fold is made from.
pub(super) fn stretches(ends: &[u32]) -> impl Iterator<Item = std::ops::Range<usize>> {
    ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end as usize)..end as usize))
}
