//! Evaluates a plan in symbols. Each number becomes a linear form in the entries of x and in *atoms*, which are
//! functions such as |·| of other such forms. However a term is written, in any notation, it comes to the same form.

use crate::base::statistics::order_by;
use crate::lang::builtins::GREATEST;
use crate::lang::eval::total_cost;
use crate::lang::ir::{
    ABS, Context, Entrywise, Id, Kernel, Op, SINGULAR_VALUES, SUM, SUM_OF_SQUARES, Step, constants, needed,
};
use std::ops::Range;
use std::ptr;
use std::rc::Rc;

/// In a search for terms, a constant that takes more operations than this is not computed.
const CHEAP: u64 = 100_000;
/// Of all the forms together.
const MOST_SUMMANDS: usize = 30_000_000;

/// A linear form, by its place in [`Forms`].
pub type Form = usize;

pub enum Atom {
    Absolute(Form),
    Square(Form),
    Root(Form),
    Greatest(Vec<Form>),
    /// Of the entries of a matrix with this many rows.
    Nuclear(Vec<Form>, usize),
}

pub struct Forms<'a> {
    steps: &'a [Step],
    inputs: &'a [Id],
    /// Without a seed, every constant that is random or costly counts as 1, which is enough to tell a term's kind.
    seed: Option<u64>,
    dimension: usize,
    /// One a form: its summands, and its constant.
    forms: Vec<(Range<usize>, f64)>,
    /// An entry of x, or beyond those an atom, with its factor. Those of a form are in order.
    summands: Vec<(usize, f64)>,
    atoms: Vec<Atom>,
}

pub fn sort_by_index(summands: &mut [(usize, f64)]) {
    let order = order_by(summands.len(), &|a, b| summands[a].0.cmp(&summands[b].0));
    let sorted: Vec<_> = order.into_iter().map(|place| summands[place]).collect();
    summands.copy_from_slice(&sorted);
}

fn is_kernel(op: &Op, kernel: &Kernel) -> bool {
    matches!(op, Op::Along(own) | Op::Fold(own) if ptr::eq(*own, kernel))
}

pub fn is_singular_values(step: &Step) -> bool {
    is_kernel(&step.op, &SINGULAR_VALUES)
}

/// Whether a step may be where a term with a known prox is not smooth.
pub fn may_have_kink(op: &Op) -> bool {
    matches!(op, Op::Entrywise(Entrywise::Sqrt))
        || matches!(op, Op::Entrywise(Entrywise::Unary(own)) if ptr::eq(*own, &ABS))
        || is_kernel(op, &SINGULAR_VALUES)
}

impl<'a> Forms<'a> {
    pub fn new(steps: &'a [Step], inputs: &'a [Id], seed: Option<u64>) -> Self {
        let dimension = inputs.iter().map(|&input| steps[input].length).sum();
        let forms = (0..dimension).map(|index| (index..index + 1, 0.0)).collect();
        let summands = (0..dimension).map(|index| (index, 1.0)).collect();
        Self { steps, inputs, seed, dimension, forms, summands, atoms: Vec::new() }
    }

    pub fn summands(&self, form: Form) -> &[(usize, f64)] {
        &self.summands[self.forms[form].0.clone()]
    }

    pub fn constant(&self, form: Form) -> f64 {
        self.forms[form].1
    }

    /// Nothing for an entry of x.
    pub fn atom(&self, summand: usize) -> Option<&Atom> {
        self.atoms.get(summand.checked_sub(self.dimension)?)
    }

    /// The sum of these forms with their factors, and of a constant.
    fn combine(&mut self, parts: &mut dyn Iterator<Item = (Form, f64)>, mut constant: f64) -> Form {
        let start = self.summands.len();
        for (form, factor) in parts {
            let (range, own) = self.forms[form].clone();
            constant += if own == 0.0 { 0.0 } else { factor * own };
            for place in range {
                let (summand, own) = self.summands[place];
                self.summands.push((summand, factor * own));
            }
        }
        if !self.summands[start..].is_sorted_by(|a, b| a.0 < b.0) {
            let mut unsorted = self.summands.split_off(start);
            sort_by_index(&mut unsorted);
            let runs = unsorted.chunk_by(|a, b| a.0 == b.0);
            self.summands.extend(runs.map(|run| (run[0].0, run.iter().map(|&(_, factor)| factor).sum())));
        }
        self.forms.push((start..self.summands.len(), constant));
        self.forms.len() - 1
    }

    pub fn scaled(&mut self, form: Form, factor: f64) -> Form {
        self.combine(&mut [(form, factor)].into_iter(), 0.0)
    }

    pub fn shifted(&mut self, form: Form, constant: f64) -> Form {
        self.combine(&mut [(form, 1.0)].into_iter(), constant)
    }

    fn of_atom(&mut self, atom: Atom) -> Form {
        self.summands.push((self.dimension + self.atoms.len(), 1.0));
        self.atoms.push(atom);
        self.forms.push((self.summands.len() - 1..self.summands.len(), 0.0));
        self.forms.len() - 1
    }

    /// Nothing unless one factor is a number, or the two are the same.
    fn product(&mut self, a: Form, b: Form) -> Option<Form> {
        match (self.summands(a), self.summands(b)) {
            ([], _) => Some(self.scaled(b, self.constant(a))),
            (_, []) => Some(self.scaled(a, self.constant(b))),
            (first, second) if first == second && self.constant(a) == self.constant(b) => {
                Some(self.of_atom(Atom::Square(a)))
            }
            _ => None,
        }
    }

    fn entrywise(&mut self, operation: Entrywise, a: Form, b: Form) -> Option<Form> {
        Some(match operation {
            Entrywise::Negate => self.scaled(a, -1.0),
            Entrywise::Add => self.combine(&mut [(a, 1.0), (b, 1.0)].into_iter(), 0.0),
            Entrywise::Subtract => self.combine(&mut [(a, 1.0), (b, -1.0)].into_iter(), 0.0),
            Entrywise::Multiply => self.product(a, b)?,
            Entrywise::Divide if self.summands(b).is_empty() => self.scaled(a, self.constant(b).recip()),
            Entrywise::Square => self.of_atom(Atom::Square(a)),
            Entrywise::Sqrt => self.of_atom(Atom::Root(a)),
            Entrywise::Unary(own) if ptr::eq(own, &ABS) => self.of_atom(Atom::Absolute(a)),
            _ => return None,
        })
    }

    fn reduced(&mut self, op: &Op, forms: &[Form]) -> Option<Form> {
        if is_kernel(op, &GREATEST) {
            return Some(self.of_atom(Atom::Greatest(forms.to_vec())));
        }
        let are_squared = is_kernel(op, &SUM_OF_SQUARES);
        let terms: Vec<_> = forms
            .iter()
            .map(|&form| if are_squared { self.of_atom(Atom::Square(form)) } else { form })
            .collect();
        (are_squared || is_kernel(op, &SUM))
            .then(|| self.combine(&mut terms.into_iter().map(|form| (form, 1.0)), 0.0))
    }

    /// Whether a step that does not vary is left uncomputed.
    fn is_unknown(&self, id: Id) -> bool {
        let own = needed(self.steps, &[id]);
        let is_random = own.iter().any(|&id| matches!(self.steps[id].op, Op::Random { .. }));
        self.seed.is_none()
            && (is_random || total_cost(self.steps, &own) > CHEAP.max(8 * self.dimension as u64))
    }

    fn numbers(&self, id: Id) -> Vec<f64> {
        constants(self.steps, &[id], self.seed.unwrap_or(0))[id].as_deref().cloned().unwrap_or_default()
    }

    fn factors(&self, id: Id) -> Vec<f64> {
        if self.is_unknown(id) { vec![1.0; self.steps[id].length] } else { self.numbers(id) }
    }

    /// A product of matrices, of which one is constant. Its zeros are left out, so that a sparse matrix stays so.
    fn matrix_product(&mut self, step: &Step, known: &[Option<Rc<[Form]>>]) -> Option<Vec<Form>> {
        let ([rows, depth, width], [a, b]) = (step.sizes, [step.operands[0], step.operands[1]]);
        let (constant, varying) = if self.steps[a].varies { (b, a) } else { (a, b) };
        let forms = known[varying].as_ref()?;
        if let (Some(other), 1) = (&known[constant], step.length) {
            let squares: Option<Vec<_>> =
                forms.iter().zip(other.iter()).map(|(&a, &b)| self.product(a, b)).collect();
            return Some(vec![self.reduced(&Op::Along(&SUM), &squares?)?]);
        } else if self.steps[constant].varies || step.length > 1 && self.is_unknown(constant) {
            return None;
        }
        let factors = self.factors(constant);
        let mut product = Vec::new();
        for (row, column) in (0..rows).flat_map(|row| (0..width).map(move |column| (row, column))) {
            let places = (0..depth).map(|inner| [row * depth + inner, inner * width + column]);
            let parts = places.map(|[left, right]| {
                if varying == a { (forms[left], factors[right]) } else { (forms[right], factors[left]) }
            });
            product.push(self.combine(&mut parts.filter(|&(_, factor)| factor != 0.0), 0.0));
            if self.summands.len() > MOST_SUMMANDS {
                return None;
            }
        }
        Some(product)
    }

    fn operand(&mut self, id: Id, known: &[Option<Rc<[Form]>>]) -> Rc<[Form]> {
        match &known[id] {
            Some(forms) => forms.clone(),
            None => {
                self.factors(id).into_iter().map(|number| self.combine(&mut [].into_iter(), number)).collect()
            }
        }
    }

    fn step(&mut self, id: Id, known: &[Option<Rc<[Form]>>]) -> Option<Vec<Form>> {
        let steps = self.steps;
        let step = &steps[id];
        if let Op::Input = step.op {
            let start =
                self.inputs.iter().take_while(|&&input| input != id).map(|&input| steps[input].length).sum();
            return Some((start..start + step.length).collect());
        } else if let Op::Product = step.op {
            return self.matrix_product(step, known);
        }
        let a = self.operand(step.operands[0], known);
        let second = step.operands.get(1).copied();
        let fixed = second.filter(|&id| matches!(step.op, Op::Take | Op::Fold(_)) && !steps[id].varies);
        let fixed = fixed.map_or(Vec::new(), |id| self.numbers(id));
        let b = second
            .filter(|_| matches!(step.op, Op::Entrywise(_) | Op::Join))
            .map_or(a.clone(), |id| self.operand(id, known));
        let matrix = &steps[step.operands[0]];
        match step.op {
            // These only move entries about, so they can move the numbers of the forms.
            Op::Slice(_) | Op::Repeat | Op::Transpose | Op::Take | Op::Join => {
                let [a, b] = [a, b].map(|forms| forms.iter().map(|&form| form as f64).collect::<Vec<_>>());
                let mut moved = vec![0.0; step.length];
                let b = if let Op::Take = step.op {
                    Some(fixed).filter(|positions| !positions.is_empty())?
                } else {
                    b
                };
                step.forward(&mut moved, &mut [], [&a, &b, &[]], &Context::NONE);
                Some(moved.into_iter().map(|form| form as Form).collect())
                    .filter(|_| !is_singular_values(matrix))
            }
            Op::Along(_) if is_singular_values(step) => Some(a.to_vec()),
            _ if is_singular_values(matrix) => {
                let rows = a.len() / matrix.sizes[1];
                (is_kernel(&step.op, &SUM) && step.length == 1)
                    .then(|| vec![self.of_atom(Atom::Nuclear(a.to_vec(), rows))])
            }
            Op::Entrywise(operation) => (0..step.length)
                .map(|index| self.entrywise(operation, a[index.min(a.len() - 1)], b[index.min(b.len() - 1)]))
                .collect(),
            Op::Along(kernel) | Op::Fold(kernel) if kernel.reduces => {
                step.segments(kernel, &fixed).map(|[read, _]| self.reduced(&step.op, &a[read])).collect()
            }
            _ => None,
        }
    }

    /// One form for each entry of a step that varies. Nothing if it needs any other function of x, or is too large.
    pub fn of(&mut self, root: Id) -> Option<Rc<[Form]>> {
        let mut known = vec![None; self.steps.len()];
        for id in needed(self.steps, &[root]).into_iter().filter(|&id| self.steps[id].varies) {
            if self.summands.len() + self.steps[id].length > MOST_SUMMANDS {
                return None;
            }
            known[id] = Some(self.step(id, &known)?.into());
        }
        known[root].take().filter(|_| !is_singular_values(&self.steps[root]))
    }
}
