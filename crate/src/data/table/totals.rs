//! Finds the rows that only sum up others: totals, subtotals and means.

use std::collections::VecDeque;

/// This many rows at the end are judged by less evidence, since that is where totals stand.
const LAST_ROWS: usize = 3;
const FEWEST_PARTS: usize = 3;

/// A number, with what its last digit stands for.
pub(super) type Figure = Option<(f64, f64)>;

#[derive(Clone, Copy)]
struct Sum {
    total: f64,
    count: usize,
    least: f64,
    most: f64,
}

impl Sum {
    const NONE: Self = Self { total: 0.0, count: 0, least: f64::INFINITY, most: f64::NEG_INFINITY };
}

fn add(sums: &mut [Sum], row: &[Figure]) {
    for (sum, &(value, _)) in
        sums.iter_mut().zip(row).filter_map(|(sum, figure)| Some((sum, figure.as_ref()?)))
    {
        *sum = Sum {
            total: sum.total + value,
            count: sum.count + 1,
            least: sum.least.min(value),
            most: sum.most.max(value),
        };
    }
}

/// How a row agrees with the sums, or with the means.
struct Agreement {
    /// That it would agree so closely by accident.
    chance: f64,
    /// The columns in which it is larger than any of its parts, as no ordinary row is likely to be.
    larger: usize,
}

fn agreement(row: &[Figure], sums: &[Sum], is_mean: bool) -> Agreement {
    let mut found = Agreement { chance: 1.0, larger: 0 };
    let (mut agreeing, mut filled) = (0, 0);
    for (figure, &Sum { total, count, least, most }) in row.iter().zip(sums) {
        let Some((value, digit)) = figure.filter(|_| count >= FEWEST_PARTS && least < most) else { continue };
        let expected = if is_mean { total / count as f64 } else { total };
        // Each part may have been rounded after it was added.
        let roundings = if is_mean || digit == 1.0 { 0.5 } else { (count as f64).sqrt() };
        let slack = roundings * digit + 1e-9 * expected.abs();
        filled += 1;
        if (value - expected).abs() <= slack {
            agreeing += 1;
            found.chance *=
                (2.0 * slack / (most - least).max(if is_mean { 0.0 } else { value.abs() })).min(1.0);
            found.larger += usize::from(value.abs() > 1.5 * least.abs().max(most.abs()));
        }
    }
    // A total has no use for the sum of a rate or of a year, and may hold something else there.
    let is_enough = if is_mean { agreeing == filled } else { 2 * agreeing > filled };
    if is_enough { found } else { Agreement { chance: 1.0, larger: 0 } }
}

pub(super) struct Totals {
    /// Of the ordinary rows: all, those since the last subtotal, and all but the first.
    all: Vec<Sum>,
    group: Vec<Sum>,
    after_first: Vec<Sum>,
    first: Option<(usize, Vec<Figure>)>,
    waiting: VecDeque<(usize, Vec<Figure>)>,
    lines: Vec<usize>,
}

impl Totals {
    pub fn new(width: usize) -> Self {
        let none = vec![Sum::NONE; width];
        let (all, group, after_first) = (none.clone(), none.clone(), none);
        Self { all, group, after_first, first: None, waiting: VecDeque::new(), lines: Vec::new() }
    }

    pub fn add(&mut self, line: usize, row: Vec<Figure>) {
        self.waiting.push_back((line, row));
        if self.waiting.len() > LAST_ROWS
            && let Some((line, row)) = self.waiting.pop_front()
        {
            self.judge(line, row, false);
        }
    }

    fn is_total(row: &[Figure], sums: &[Sum], is_at_an_end: bool) -> bool {
        let Agreement { chance, larger } = agreement(row, sums, false);
        if is_at_an_end {
            larger >= 1 && chance < 0.01 || chance < 1e-6
        } else {
            larger >= 2 && chance < 1e-3
        }
    }

    fn judge(&mut self, line: usize, row: Vec<Figure>, is_last: bool) {
        // A row of means has a label, where a measurement that happens to be average need not.
        let may_be_mean = is_last && row.first().is_some_and(Option::is_none);
        let is_mean = may_be_mean && agreement(&row, &self.all, true).chance < 2e-5;
        let has_groups = !self.lines.is_empty();
        if is_mean
            || Self::is_total(&row, &self.all, is_last)
            || has_groups && Self::is_total(&row, &self.group, true)
        {
            self.lines.push(line);
            return self.group.fill(Sum::NONE);
        }
        add(&mut self.all, &row);
        add(&mut self.group, &row);
        match self.first {
            Some(_) => add(&mut self.after_first, &row),
            None => self.first = Some((line, row)),
        }
    }

    /// The lines of such rows, in order.
    pub fn finish(mut self) -> Vec<usize> {
        while let Some((line, row)) = self.waiting.pop_front() {
            self.judge(line, row, true);
        }
        if let Some((line, _)) = self.first.filter(|(_, row)| Self::is_total(row, &self.after_first, true)) {
            self.lines.insert(0, line);
        }
        self.lines
    }
}
