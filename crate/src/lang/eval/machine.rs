//! A register machine for plans of single numbers. A register is a number, a dual number, or one number for each of
//! many runs.

use crate::lang::ir::{Entrywise, Id, Op, Step, Visitor, chain, needed};

pub trait Register: Sized {
    /// Sets it to an operation's value, in its first `lanes` where it has several.
    fn compute(
        &mut self,
        operands: [&Self; 2],
        lanes: usize,
        value: impl Fn(f64, f64) -> f64,
        by_a: impl Fn(f64, f64, f64) -> f64,
        by_b: impl Fn(f64, f64, f64) -> f64,
    );

    /// Both values have been computed, which is harmless: the one that is not taken may be NaN.
    fn choose(&mut self, condition: &Self, then: &Self, otherwise: &Self, lanes: usize);
}

impl Register for f64 {
    #[inline(always)]
    fn compute(
        &mut self,
        [a, b]: [&Self; 2],
        _: usize,
        value: impl Fn(f64, f64) -> f64,
        _: impl Fn(f64, f64, f64) -> f64,
        _: impl Fn(f64, f64, f64) -> f64,
    ) {
        *self = value(*a, *b);
    }

    #[inline(always)]
    fn choose(&mut self, condition: &Self, then: &Self, otherwise: &Self, _: usize) {
        *self = if *condition == 0.0 { *otherwise } else { *then };
    }
}

/// A value with its derivatives by two variables.
#[derive(Clone, Copy)]
pub struct Dual {
    pub value: f64,
    pub slopes: [f64; 2],
}

impl Register for Dual {
    #[inline(always)]
    fn compute(
        &mut self,
        [a, b]: [&Self; 2],
        _: usize,
        value: impl Fn(f64, f64) -> f64,
        by_a: impl Fn(f64, f64, f64) -> f64,
        by_b: impl Fn(f64, f64, f64) -> f64,
    ) {
        let value = value(a.value, b.value);
        let by_a = by_a(a.value, b.value, value);
        // The slope by an exponent is dear, and seldom needed.
        let by_b = if b.slopes == [0.0; 2] { 0.0 } else { by_b(a.value, b.value, value) };
        let slopes = [
            chain(by_a, a.slopes[0]) + chain(by_b, b.slopes[0]),
            chain(by_a, a.slopes[1]) + chain(by_b, b.slopes[1]),
        ];
        *self = Self { value, slopes };
    }

    #[inline(always)]
    fn choose(&mut self, condition: &Self, then: &Self, otherwise: &Self, _: usize) {
        *self = if condition.value == 0.0 { *otherwise } else { *then };
    }
}

/// Each instruction is looked at once for all the runs, and its loop runs in SIMD lanes.
impl<const N: usize> Register for [f64; N] {
    #[inline(always)]
    fn compute(
        &mut self,
        [a, b]: [&Self; 2],
        lanes: usize,
        value: impl Fn(f64, f64) -> f64,
        _: impl Fn(f64, f64, f64) -> f64,
        _: impl Fn(f64, f64, f64) -> f64,
    ) {
        for lane in 0..lanes.min(N) {
            self[lane] = value(a[lane], b[lane]);
        }
    }

    #[inline(always)]
    fn choose(&mut self, condition: &Self, then: &Self, otherwise: &Self, lanes: usize) {
        for lane in 0..lanes.min(N) {
            let (then, otherwise) = (then[lane], otherwise[lane]);
            self[lane] = if condition[lane] == 0.0 { otherwise } else { then };
        }
    }
}

struct Computing<'a, R>(&'a mut R, [&'a R; 2], usize);

impl<R: Register> Visitor for Computing<'_, R> {
    #[inline(always)]
    fn visit(
        self,
        value: impl Fn(f64, f64) -> f64,
        by_a: impl Fn(f64, f64, f64) -> f64,
        by_b: impl Fn(f64, f64, f64) -> f64,
    ) {
        self.0.compute(self.1, self.2, value, by_a, by_b);
    }
}

struct Instruction {
    /// Nothing for a choice.
    operation: Option<Entrywise>,
    result: usize,
    operands: [usize; 3],
}

pub struct Machine {
    instructions: Vec<Instruction>,
    /// The inputs come first. Whatever does not depend on them is already computed.
    pub initial: Vec<f64>,
    /// One a step.
    registers: Vec<usize>,
}

impl Machine {
    /// The entries of the `inputs` fill the first registers. Nothing unless all that the `wanted` steps need is an
    /// operation on single numbers.
    pub fn of(steps: &[Step], inputs: &[Id], wanted: &[Id]) -> Option<Self> {
        let mut machine =
            Self { instructions: Vec::new(), initial: Vec::new(), registers: vec![0; steps.len()] };
        for &input in inputs {
            machine.registers[input] = machine.initial.len();
            machine.initial.resize(machine.initial.len() + steps[input].length, 0.0);
        }
        for id in needed(steps, wanted) {
            let step = &steps[id];
            let operands = [0, 1, 2].map(|index| {
                machine.registers[*step.operands.get(index).or(step.operands.first()).unwrap_or(&id)]
            });
            let (operation, result) = (
                if let Op::Entrywise(operation) = step.op { Some(operation) } else { None },
                machine.initial.len(),
            );
            machine.registers[id] = match step.op {
                Op::Input if inputs.contains(&id) => continue,
                _ if step.length != 1 => return None,
                Op::Slice(start) => operands[0] + start,
                Op::Number(value) => {
                    machine.initial.push(value);
                    result
                }
                Op::Entrywise(_) | Op::Choose => {
                    let instruction = Instruction { operation, result, operands };
                    machine.initial.push(0.0);
                    if step.varies {
                        machine.instructions.push(instruction)
                    } else {
                        run(&[instruction], &mut machine.initial, 1)
                    }
                    result
                }
                _ => return None,
            };
        }
        Some(machine)
    }

    /// The register that holds a step's value.
    pub fn register(&self, id: Id) -> usize {
        self.registers[id]
    }

    /// The `registers` began as [`Machine::initial`], and have their inputs filled in.
    pub fn run<R: Register>(&self, registers: &mut [R], lanes: usize) {
        run(&self.instructions, registers, lanes);
    }
}

#[inline(never)]
fn run<R: Register>(instructions: &[Instruction], registers: &mut [R], lanes: usize) {
    for &Instruction { operation, result, operands: [a, b, c] } in instructions {
        let (earlier, later) = registers.split_at_mut(result);
        match operation {
            Some(operation) => operation.accept(Computing(&mut later[0], [&earlier[a], &earlier[b]], lanes)),
            None => later[0].choose(&earlier[a], &earlier[b], &earlier[c], lanes),
        }
    }
}
