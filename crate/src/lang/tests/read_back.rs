//! Prints random expressions in each notation, and checks that they are read back with the same value.

use crate::lang::Formula;
use crate::testing::seeded;
use proptest::prelude::*;

const POINT: [f64; 2] = [0.7, -1.3];

/// A function's name, and its values.
type Function = (&'static str, fn(f64) -> f64);

const FUNCTIONS: [Function; 4] =
    [("sin", libm::sin), ("cos", libm::cos), ("exp", libm::exp), ("tanh", libm::tanh)];

#[derive(Clone, Debug)]
enum Tree {
    Number(String),
    Variable(usize),
    Negate(Box<Tree>),
    Abs(Box<Tree>),
    Call(usize, Box<Tree>),
    Power(Box<Tree>, u8),
    /// A coefficient and what it multiplies.
    Multiple(String, Box<Tree>),
    Operation(char, Box<Tree>, Box<Tree>),
}

impl Tree {
    fn value(&self) -> f64 {
        match self {
            Self::Number(digits) => digits.parse().unwrap(),
            Self::Variable(index) => POINT[*index],
            Self::Negate(a) => -a.value(),
            Self::Abs(a) => a.value().abs(),
            Self::Call(function, a) => FUNCTIONS[*function].1(a.value()),
            Self::Power(a, 2) => a.value() * a.value(),
            Self::Power(a, exponent) => libm::pow(a.value(), f64::from(*exponent)),
            Self::Multiple(digits, a) => digits.parse::<f64>().unwrap() * a.value(),
            Self::Operation('+', a, b) => a.value() + b.value(),
            Self::Operation('-', a, b) => a.value() - b.value(),
            Self::Operation('*', a, b) => a.value() * b.value(),
            Self::Operation(_, a, b) => a.value() / b.value(),
        }
    }
}

fn number() -> impl Strategy<Value = String> {
    prop_oneof![
        "[1-9][0-9]{0,2}",
        "[1-9][0-9]{0,24}",
        "[0-9]{1,6}\\.[0-9]{1,20}",
        "[1-9]\\.[0-9]{1,3}e-?[0-9]{1,2}"
    ]
}

fn tree() -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![number().prop_map(Tree::Number), (0..2usize).prop_map(Tree::Variable)];
    leaf.prop_recursive(4, 24, 2, |inner| {
        let inner = inner.prop_map(Box::new).boxed();
        let sign = prop::sample::select(vec!['+', '-', '*', '/']);
        prop_oneof![
            1 => inner.clone().prop_map(Tree::Negate),
            1 => inner.clone().prop_map(Tree::Abs),
            1 => (0..FUNCTIONS.len(), inner.clone()).prop_map(|(function, a)| Tree::Call(function, a)),
            1 => (inner.clone(), prop_oneof![Just(2), 5..13u8]).prop_map(|(a, n)| Tree::Power(a, n)),
            1 => (number(), inner.clone()).prop_map(|(digits, a)| Tree::Multiple(digits, a)),
            5 => (sign, inner.clone(), inner).prop_map(|(sign, a, b)| Tree::Operation(sign, a, b)),
        ]
    })
}

/// How one notation writes each thing. In a pattern, `§` and `¶` stand for the first and the second part.
#[derive(Clone, Copy)]
struct Notation {
    wrappings: &'static [&'static str],
    variables: [&'static str; 2],
    brackets: &'static str,
    abs: &'static str,
    call: &'static str,
    power: &'static str,
    multiple: &'static str,
    product: &'static str,
    quotient: &'static str,
}

const CALCULATOR: Notation = Notation {
    wrappings: &["§", "z = §", "minimize f(x, y) = §."],
    variables: ["x", "y"],
    brackets: "(§)",
    abs: "abs(§)",
    call: "§(¶)",
    power: "§^¶",
    multiple: "§¶",
    product: "§*¶",
    quotient: "§/¶",
};

const CODE: Notation = Notation { multiple: "§ * ¶", ..CALCULATOR };

const LATEX: Notation = Notation {
    wrappings: &[
        r"$§$",
        r"\[ \min_{x \in \mathbb{R}^2} \; § \,. \]",
        r"\begin{align*} f(x_1, x_2) &= §, \label{eq:f} \\ \end{align*}",
    ],
    variables: ["x_1", "x_{2}"],
    brackets: r"\left(§\right)",
    abs: r"\left|§\right|",
    call: r"\§\left(¶\right)",
    power: "§^{¶}",
    multiple: r"§\,¶",
    product: r"§ \cdot ¶",
    quotient: r"\frac{§}{¶}",
};

const NOTATIONS: [Notation; 10] = [
    CALCULATOR,
    LATEX,
    // Wikipedia, in plain TeX.
    Notation {
        wrappings: &[r"{\displaystyle f(x,y)=§}", r"{\displaystyle §.\quad }"],
        variables: ["x", "y"],
        call: r"{\rm §}(¶)",
        quotient: r"{§ \over ¶}",
        ..LATEX
    },
    // An equation editor.
    Notation {
        brackets: r"\mleft(§\mright)",
        abs: r"\mleft\vert §\mright\vert ",
        call: r"\operatorname{\mathrm{§}}(¶)",
        ..LATEX
    },
    // A PDF.
    Notation {
        wrappings: &["𝑓(𝑥, 𝑦) = §,  (12)"], variables: ["𝑥", "𝑦"], product: "§ · ¶", ..CALCULATOR
    },
    Notation {
        wrappings: &["f = lambda x: §", "def f(x: np.ndarray) -> float:\n    return §\n"],
        variables: ["x[0]", "x[1]"],
        call: "np.§(¶)",
        power: "§**¶",
        ..CODE
    },
    Notation {
        wrappings: &["f = @(p) §;", "function y = f(p)\n  y = §;\nend"],
        variables: ["p(1)", "p(2)"],
        power: "§.^¶",
        product: "§ .* ¶",
        quotient: "§ ./ ¶",
        ..CODE
    },
    Notation {
        wrappings: &["(x) -> §", "function f(x::Vector)\n  §\nend"],
        variables: ["x[1]", "x[2]"],
        call: "§.(¶)",
        ..CALCULATOR
    },
    Notation { wrappings: &["f <- function(x) {\n  §\n}", r"\(x) §"], variables: ["x[1]", "x[2]"], ..CODE },
    Notation {
        wrappings: &["const f = (a, b) => §;", "function f(a, b) { return §; }"],
        variables: ["a", "b"],
        call: "Math.§(¶)",
        power: "Math.pow(§, ¶)",
        ..CODE
    },
];

/// How tightly an expression holds together, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Signed,
    Power,
    Atom,
}

fn fill(pattern: &str, first: &str, second: &str) -> String {
    pattern.replace('§', first).replace('¶', second)
}

impl Notation {
    /// `tree`, in brackets unless it binds at least this tightly without them.
    fn print(&self, tree: &Tree, at_least: Binding) -> String {
        let (text, binding) = self.print_bare(tree);
        if binding < at_least { fill(self.brackets, &text, "") } else { text }
    }

    fn print_bare(&self, tree: &Tree) -> (String, Binding) {
        use Binding::{Atom, Power, Product, Signed, Sum};
        match tree {
            Tree::Number(digits) => (digits.clone(), Atom),
            Tree::Variable(index) => (self.variables[*index].into(), Atom),
            Tree::Negate(a) => (format!("-{}", self.print(a, Signed)), Signed),
            Tree::Abs(a) => (fill(self.abs, &self.print(a, Sum), ""), Atom),
            Tree::Call(function, a) => (fill(self.call, FUNCTIONS[*function].0, &self.print(a, Sum)), Atom),
            Tree::Power(a, exponent) => {
                (fill(self.power, &self.print(a, Atom), &exponent.to_string()), Power)
            }
            Tree::Multiple(digits, a) => {
                let factor = self.print(a, Power);
                // Two numbers need a sign between them, and so does a number before a fraction.
                let needs_sign =
                    factor.starts_with(|c: char| c.is_ascii_digit()) || factor.starts_with(r"\frac");
                (fill(if needs_sign { self.product } else { self.multiple }, digits, &factor), Product)
            }
            Tree::Operation('/', a, b) if self.quotient.ends_with('}') => {
                (fill(self.quotient, &self.print(a, Sum), &self.print(b, Sum)), Power)
            }
            Tree::Operation(sign @ ('*' | '/'), a, b) => {
                let pattern = if *sign == '*' { self.product } else { self.quotient };
                (fill(pattern, &self.print(a, Product), &self.print(b, Signed)), Product)
            }
            Tree::Operation(sign, a, b) => {
                (format!("{} {sign} {}", self.print(a, Sum), self.print(b, Product)), Sum)
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_notation_reads_back(tree in tree()) {
        let expected = tree.value();
        for notation in NOTATIONS {
            let expression = notation.print(&tree, Binding::Sum);
            for wrapping in notation.wrappings {
                let source = fill(wrapping, &expression, "");
                let value = Formula::parse(&source).map(|mut formula| formula.evaluate(&POINT).0);
                let is_same = value.as_ref().is_ok_and(|&value| value == expected || (value.is_nan() && expected.is_nan()));
                prop_assert!(is_same, "{source} gave {value:?}, not {expected}");
            }
        }
    }
}
