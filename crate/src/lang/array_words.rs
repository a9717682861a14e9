//! The functions of arrays, and the notation that a text with arrays is in.

/// A function that takes or makes whole arrays.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum ArrayFunction {
    Norm,
    Dot,
    Outer,
    Sum,
    Prod,
    Mean,
    Greatest,
    Least,
    Trace,
    LogDet,
    Det,
    LogSumExp,
    LogAddExp,
    Diff,
    Diag,
    Transpose,
    Reshape,
    Length,
    Clip,
    Eye,
    Ones,
    Zeros,
    Linspace,
    Arange,
    Rand,
    Randn,
    Prev,
    Prox,
}

use ArrayFunction::*;

/// Each with its names, of which the first is typeset, and the fewest and the most arguments.
pub(super) const ARRAY_FUNCTIONS: &[(ArrayFunction, &str, [usize; 2])] = &[
    (Norm, "norm", [1, 2]),
    (Dot, "dot inner vdot matmul", [2, 2]),
    (Outer, "outer", [2, 2]),
    (Sum, "sum", [1, 2]),
    (Prod, "prod", [1, 1]),
    (Mean, "mean", [1, 2]),
    (Greatest, "max", [1, 1]),
    (Least, "min", [1, 1]),
    (Trace, "tr trace", [1, 1]),
    (LogDet, "logdet", [1, 1]),
    (Det, "det", [1, 1]),
    (LogSumExp, "logsumexp", [1, 1]),
    (LogAddExp, "logaddexp", [2, 2]),
    (Diff, "diff", [1, 1]),
    (Diag, "diag", [1, 1]),
    (Transpose, "transpose", [1, 1]),
    (Reshape, "reshape", [3, 3]),
    (Length, "length len numel size", [1, 2]),
    (Clip, "clip", [3, 3]),
    (Eye, "eye identity", [1, 1]),
    (Ones, "ones", [1, 2]),
    (Zeros, "zeros", [1, 2]),
    (Linspace, "linspace", [3, 3]),
    (Arange, "arange", [1, 3]),
    (Rand, "rand", [0, 2]),
    (Randn, "randn standard_normal", [0, 2]),
    (Prev, "prev", [2, 2]),
    (Prox, "prox", [2, 2]),
];

impl ArrayFunction {
    pub fn name(self) -> &'static str {
        ARRAY_FUNCTIONS[self as usize].1.split(' ').next().unwrap_or("")
    }

    /// The fewest and the most arguments.
    pub fn arity(self) -> [usize; 2] {
        ARRAY_FUNCTIONS[self as usize].2
    }
}

/// What `*`, `^` and square brackets mean.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Notation {
    NumPy,
    Matlab,
    /// Neither is evident, or both are.
    Print,
}

impl Notation {
    pub fn of(source: &str) -> Self {
        let has_any = |marks: &[&str]| marks.iter().any(|mark| source.contains(mark));
        let has_matmul = source
            .match_indices('@')
            .any(|(at, _)| !source[..at].trim_end_matches(' ').ends_with(['=', '\n']) && at > 0);
        let has_transpose =
            source.match_indices(".T").any(|(at, _)| !source[at + 2..].starts_with(char::is_alphabetic));
        let python = [
            "np.",
            "torch.",
            "**",
            ".sum(",
            ".mean(",
            ".dot(",
            ".shape[",
            "[:",
            ":]",
            "[-",
            "range(",
            "lambda x:",
            "def ",
        ];
        let is_numpy = has_matmul || has_transpose || has_any(&python);
        let is_matlab = has_any(&[".*", "./", ".^", "end)", "end-", "end]", "end,"])
            || source.replace("'fro'", "").contains('\'');
        match (is_numpy, is_matlab && !source.contains(".**")) {
            (true, false) => Self::NumPy,
            // In Python, 2.*x is 2.0 times x.
            (true, true) if source.contains("np.") => Self::NumPy,
            (false, true) => Self::Matlab,
            _ => Self::Print,
        }
    }
}

/// Whether a text that is no formula in numbers was meant as one in arrays.
pub(super) fn has_arrays(source: &str) -> bool {
    let signs = [
        "@",
        "^T",
        "^{T}",
        r"\top",
        r"\intercal",
        r"\mathsf{T}",
        r"\mathrm{T}",
        "ᵀ",
        "⊤",
        ".T",
        "'",
        "‖",
        "∥",
        r"\|",
        "||",
        "Vert",
        "⟨",
        r"\langle",
        "[-",
        "⊙",
        r"\odot",
        r"\det",
        "start ",
        ".sum(",
        ".max(",
        " in x",
        " in zip(",
        "max(x)",
        "[[",
    ];
    let names =
        ARRAY_FUNCTIONS.iter().filter(|(function, ..)| ![Sum, Prod, Greatest, Least].contains(function));
    let mut words = source.split(|c: char| !c.is_alphanumeric() && c != '_');
    signs.iter().any(|sign| source.contains(sign))
        || words.any(|word| {
            word == "A" && source.contains("sum")
                || names.clone().any(|(_, names, _)| names.split(' ').any(|name| name == word))
        })
}

#[test]
fn the_list_is_in_the_order_of_the_functions() {
    assert!(ARRAY_FUNCTIONS.iter().enumerate().all(|(place, (function, ..))| *function as usize == place));
}
