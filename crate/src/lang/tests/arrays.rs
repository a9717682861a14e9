use super::support::{assert_gradient, compile, matrix, vector};
use crate::base::error::{Error, Result};
use crate::base::random::{Random, Stream};
use crate::lang::Formula;
use crate::smooth::Smooth;

fn parse(source: &str) -> Result<Formula> {
    let given = [
        matrix("A", 2, &[1.0, 2.0, 0.0, 3.0, 4.0, 1.0]),
        vector("b", &[1.0, -1.0]),
        matrix("Q", 3, &[2.0, 1.0, 0.0, 1.0, 3.0, 0.0, 0.0, 0.0, 1.0]),
        vector("c", &[1.0, 0.0, 2.0]),
    ];
    compile(source, &given, Some(3))
}

/// At x = (1, 2, 3), where Ax − b = (4, 15) and Qx = (4, 7, 3).
#[test]
fn each_notation_gives_the_value_worked_by_hand() {
    let cases: &[(f64, &[&str])] = &[
        (
            120.5,
            &[
                "norm(A x - b)^2/2",
                "½‖Ax − b‖²",
                r"f(x) = \frac{1}{2}\|Ax - b\|_2^2",
                r"\frac12 \left\| \mathbf{A}\mathbf{x} - \mathbf{b} \right\|^2_2",
                r"\min_x \tfrac{1}{2} \lVert Ax-b \rVert^2",
                "0.5*np.linalg.norm(A @ x - b)**2",
                "lambda w: 0.5 * np.sum((A.dot(w) - b)**2)",
                "@(x) 0.5*(A*x - b)'*(A*x - b)",
                "0.5*sum((A*x-b).^2)",
                "r = A x - b\nr^T r/2",
                "r = A*x - b; dot(r, r)/2",
                "||Ax - b||^2/2",
                "import numpy as np\ndef f(x):\n    r = A @ x - b  # residual\n    return r @ r / 2",
                r"\sum_i ((Ax)_i - b_i)^2/2",
                r"\sum_i (\sum_j A_{ij} x_j - b_i)^2/2",
                r"\frac12 \sum_{i=1}^{2} (a_i^\top x - b_i)^2",
                r"\sum_i (x^T \mathbf{a}_i - b_i)^2/2",
                r"\sum_i (\langle a_i, x \rangle - b_i)^2/2",
                r"\sum_i (1 - b_i a_i^T x)^2/2",
                r"\sum_i (-b_i x^T a_i + 1)^2/2",
                r"\sum_i (-a_i^T x + b_i)^2/2",
                "sum((A[i] @ x - b[i])**2 for i in range(len(b)))/2",
                r"\min_{x \in \mathbb{R}^3} \mathbf{1}^T (Ax - b).^2/2",
                "np.sum((np.matmul(A, x) - b)**2)/A.shape[0]",
                "sum((A*x - b).^2)/size(A, 1)",
                "np.sum(np.logaddexp((A @ x - b)**2, -1000))/2",
                "minimize ⟨Ax − b, Ax − b⟩/2",
            ],
        ),
        (
            27.0,
            &[
                "x^T Q x",
                "xᵀQx",
                r"x^\top Q x",
                r"x^{\mathsf{T}} Q x",
                "x'*Q*x",
                "x.T @ Q @ x",
                "tr(Q x x^T)",
                "np.trace(np.outer(x, x) @ Q)",
                "x·(Q x)",
            ],
        ),
        (
            14.0 / 3.0,
            &[
                "np.mean(x**2)",
                "(x**2).mean()",
                "mean(x.^2)",
                "sum(xi**2 for xi in x)/n",
                "(x*x).sum()/len(x)",
                "np.arange(1, n + 1) @ x/3",
            ],
        ),
        (
            3.0,
            &[
                "x[-1]",
                "x(end) + 0 norm(x)",
                "max(x)",
                r"\|x\|_\infty",
                "norm(x, inf)",
                "np.linalg.norm(x, ord=np.inf)",
                "norm(x, 1)/2",
                "‖x‖_1/2",
                "x_3 + 0 x^T c",
            ],
        ),
        (
            2.0,
            &[
                "norm(diff(x))^2",
                "np.sum((x[1:] - x[:-1])**2)",
                "norm(x(2:end) - x(1:end-1))^2",
                "x^T [0, 1, 0]",
            ],
        ),
        (
            7.0,
            &[
                "c^T x",
                "sum(ci*xi for ci, xi in zip(c, x))",
                "sum(c .* x)",
                "sum(diag(c) x)",
                "np.sum(A * x, axis=1)[0] + x[1]",
                "A[0] @ x + 2",
                "A(1, :)*x + x(2)'",
            ],
        ),
        (
            6f64.ln(),
            &[
                "logdet(diag(x))",
                r"\log\det(diag(x))",
                "log(det(diag(x)))",
                "logsumexp(log(x))",
                "logdet([[0, -1], [6, 0]] + 0 x_1)",
            ],
        ),
        (
            10.0,
            &[
                "‖[1 2; 3 4] [x_1; 0]‖^2",
                "sum([x; 4]) + 0 norm(x)",
                "‖[[1, 0], [0, 3]] x_1‖_F^2",
                "sum(clip(2x, 0, 4))",
                "sum(np.where(x > 1, 2*x, 0))",
            ],
        ),
    ];
    let mut random = Random::new(0, Stream::Start);
    for (value, sources) in cases {
        for source in *sources {
            let mut formula = parse(source).unwrap_or_else(|error| panic!("{source}: {error}"));
            let found = formula.value(&[1.0, 2.0, 3.0]).unwrap();
            assert!((found - value).abs() < 1e-12 * value, "{source} gave {found}");
            assert_gradient(source, &mut formula, &[1.1, 2.2, 3.3], &mut random);
        }
    }
}

#[test]
fn a_mismatch_is_marked_with_both_shapes_and_two_readings_are_refused() {
    let cases = [
        ("norm(A x - c)", "a vector of 2 and a vector of 3", "A x - c"),
        ("1 + norm(A A x)", "a 2 × 3 matrix cannot multiply a 2 × 3 matrix", "A A"),
        ("sum(Q * x)", "ambiguous", "Q * x"),
        ("tr(Q^2) + x_1", "ambiguous", "Q^2"),
        ("sum(Q + x)", "ambiguous", "Q + x"),
        ("‖Q‖_2 + x_1", "operator norm", "‖Q‖_2"),
        (r"\sum_i a_i^T b + x_1", "a row of 3 cannot multiply a vector of 2", "a_i^T b"),
        ("A x", "f must be a number", "A x"),
        ("norm(x x)", "x .* y", "x x"),
        ("c[3] + c @ x", "runs from 0 to 2", "c[3]"),
        ("B = ones(100000, 100000)\nsum(B) + x_1", "limit", "ones(100000, 100000)"),
        ("B = ones(2000, 2000)\nsum(B B) + x_1", "operations", "B B"),
        ("u = w\nw = 2\nu x_1", "no value yet", "w"),
    ];
    for (source, words, marked) in cases {
        let Err(Error::Formula { message, start, end }) = parse(source) else { panic!("{source} was read") };
        assert!(message.contains(words), "{source}: {message}");
        assert_eq!(source.chars().take(end).skip(start).collect::<String>(), marked, "{source}");
    }
}

#[test]
fn variables_follow_in_order_and_random_arrays_come_from_the_seed() {
    let source = "M = randn(4, 3)\nstart U = [[1, 2], [3, 4], [5, 6], [7, 8]]\nstart V = rand(3, 2)\n‖U V^T - M‖_F^2/2";
    let formula = parse(source).unwrap();
    let [first, again, other] = [1, 1, 2].map(|seed| formula.with_seed(seed).start().unwrap());
    assert!(first.len() == 14 && first[..3] == [1.0, 2.0, 3.0] && first == again && first[8..] != other[8..]);
    let free = |source| {
        Formula::parse(source).map(|formula| (formula.variables(), formula.facts().has_any_size)).unwrap()
    };
    assert_eq!(
        ["norm(x)", "norm(randn(5, 7) x)", "norm(diff(x) - ones(4))"].map(free),
        [(10, true), (7, false), (5, false)]
    );
}

/// A random value of this shape, in print, LaTeX, NumPy and MATLAB. Its variables are x, a vector of 3, and W, 5 × 3.
fn printed(random: &mut Random, shape: [usize; 2], depth: usize) -> [String; 4] {
    let filled = |forms: [&str; 4], parts: &[[String; 4]]| {
        std::array::from_fn(|way| {
            (1..)
                .zip(parts)
                .fold(forms[way].to_string(), |text, (n, part)| text.replace(&format!("#{n}"), &part[way]))
        })
    };
    let choice = random.index(6);
    let inner = [3, 5][random.index(2)];
    let mut part = |shape| printed(random, shape, depth.saturating_sub(1));
    match (shape, if depth == 0 { 9 } else { choice }) {
        (_, 0) => filled(["(#1 - #2)"; 4], &[part(shape), part(shape)]),
        (_, 1) => {
            filled(["(#1 ⊙ #2)", r"(#1 \odot #2)", "(#1 * #2)", "(#1 .* #2)"], &[part(shape), part(shape)])
        }
        (_, 2) => filled(["tanh(#1)", r"\tanh\left(#1\right)", "np.tanh(#1)", "tanh(#1)"], &[part(shape)]),
        ([1, 1], 3) => filled(
            ["(‖#1‖_F²)", r"(\|#1\|_F^2)", "(np.linalg.norm(#1)**2)", "(norm(#1, 'fro').^2)"],
            &[part([inner, 3])],
        ),
        ([1, 1], 4) => filled(
            ["⟨#1, #2⟩", r"(#1^\top #2)", "(#1 @ #2)", "(#1' * #2)"],
            &[part([inner, 1]), part([inner, 1])],
        ),
        ([1, 1], 5) => filled(["logsumexp(#1)"; 4], &[part([inner, 1])]),
        ([rows, columns], 3 | 4) => filled(
            ["(#1 #2)", "(#1 #2)", "(#1 @ #2)", "(#1 * #2)"],
            &[part([rows, inner]), part([inner, columns])],
        ),
        (_, 5) => filled(["(#1 #2)", "(#1 #2)", "(#1 * #2)", "(#1 * #2)"], &[part([1, 1]), part(shape)]),
        ([1, 1], _) => filled(["x₂", "x_{2}", "x[1]", "x(2)"], &[]),
        ([3, 1], _) => filled(["x"; 4], &[]),
        ([5, 1], _) => filled(["(W x)", "(Wx)", "(W @ x)", "(W*x)"], &[]),
        ([5, 3], _) => filled(["W"; 4], &[]),
        ([3, 5], _) => filled(["(Wᵀ)", "(W^{T})", "(W.T)", "(W')"], &[]),
        ([3, 3], _) => filled(["(WᵀW)", "(W^T W)", "(W.T @ W)", "(W'*W)"], &[]),
        _ => filled(["(W Wᵀ)", "(W W^T)", "(W @ W.T)", "(W*W')"], &[]),
    }
}

#[test]
fn random_expressions_agree_in_every_notation_and_with_finite_differences() {
    let mut random = Random::new(0, Stream::Instance);
    for case in 0..300 {
        let x = random.normals(18, 0.5);
        let marks = ["", "", " + 0*np.sum(x)", " + 0 .* x(1)"];
        let mut marks = marks.iter();
        let values = printed(&mut random, [1, 1], 1 + case % 4).map(|text| {
            let source =
                format!("start x = zeros(3)\nstart W = zeros(5, 3)\n{text}{}", marks.next().unwrap());
            let mut formula = Formula::parse(&source).unwrap_or_else(|error| panic!("{source}: {error}"));
            (assert_gradient(&source, &mut formula, &x, &mut random), source)
        });
        let expected = values[0].0;
        for (value, source) in values {
            assert!(
                (value - expected).abs() <= 1e-11 * (1.0 + expected.abs()),
                "{source} gave {value}, not {expected}"
            );
        }
    }
}
