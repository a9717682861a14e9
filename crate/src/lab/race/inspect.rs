//! Why a method chose its stepsize: the rule's formula, with the numbers of one iteration filled in.

use super::row::Row;
use crate::core::method::Method;
use crate::core::methods::{AdaBbnc, AdaPgnc};
use crate::core::rule::{Branch, Capped, Choice, Growth, INITIAL, Opening};
use crate::core::text::{number, plural};
use serde::Serialize;

const RESTART: Branch = Branch { id: "initial", condition: "the rule starts afresh", terms: &["α_{k}"] };

/// A formula in symbols and in numbers. `_{…}` marks a subscript and `^{…}` a superscript.
#[derive(Serialize, Debug)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Filled {
    pub symbols: String,
    pub numbers: String,
}

/// One candidate for the stepsize.
#[derive(Serialize, Debug)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[cfg_attr(feature = "wasm", tsify(rename = "FilledTerm"))]
pub struct Term {
    pub formula: Filled,
    pub value: String,
    pub won: bool,
}

/// The branch that a rule took, and the stepsize that it gave.
#[derive(Serialize, Debug)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Decision {
    pub branch: &'static str,
    pub condition: Filled,
    #[cfg_attr(feature = "wasm", tsify(type = "FilledTerm[]"))]
    pub terms: Vec<Term>,
    pub stepsize: String,
}

/// One iteration of one method, explained.
#[derive(Serialize, Debug)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Inspection {
    /// The iteration.
    pub k: f64,
    /// Name and value of what the method measured at x_k.
    pub quantities: Vec<(&'static str, String)>,
    /// Missing at the last point of a run, and where it goes back.
    pub decision: Option<Decision>,
    /// What a rival rule would have chosen from the same state; by default AdaPGNC, for the rules of its family.
    pub rival: Option<Decision>,
    /// A sentence on whether a safeguard acted.
    pub safeguards: &'static str,
    /// Sentences on a stepsize that was found or shortened, or on going back.
    pub notes: Vec<String>,
}

/// A placeholder in a branch's templates.
struct Symbol {
    placeholder: &'static str,
    name: &'static str,
    value: f64,
}

impl Symbol {
    fn new(placeholder: &'static str, name: &'static str, value: f64) -> Self {
        Self { placeholder, name, value }
    }
}

fn fill(template: &str, symbols: &[Symbol]) -> Filled {
    // Filling in `{aux}` removes its braces. A superscript needs a pair of its own, so they are doubled first.
    let template = template.replace("^{aux}", "^{{aux}}");
    let has_operators = template.contains(['·', '/', '√']);
    let mut filled = Filled { symbols: template.clone(), numbers: template.clone() };
    for symbol in symbols {
        let digits = number(symbol.value, 4);
        let is_compound = symbol.value < 0.0 || digits.contains('×');
        let operand = if is_compound && has_operators { format!("({digits})") } else { digits };
        filled.symbols = filled.symbols.replace(symbol.placeholder, symbol.name);
        filled.numbers = filled.numbers.replace(symbol.placeholder, &operand);
    }
    filled
}

/// A condition that is told in words would only be repeated by its numbers, so it is given once, with its count.
fn fill_condition(template: &str, symbols: &[Symbol]) -> Filled {
    let filled = fill(template, symbols);
    if template.contains("{aux}") { Filled { symbols: filled.numbers.clone(), ..filled } } else { filled }
}

fn decision(branch: &'static Branch, values: [f64; 3], stepsize: f64, symbols: &[Symbol]) -> Decision {
    let winner = values.iter().position(|&value| value == stepsize);
    let term = |(place, template): (usize, &&str)| Term {
        formula: fill(template, symbols),
        value: number(values[place], 4),
        won: winner == Some(place),
    };
    let terms = branch.terms.iter().enumerate().map(term).collect();
    Decision {
        branch: branch.id,
        condition: fill_condition(branch.condition, symbols),
        terms,
        stepsize: number(stepsize, 4),
    }
}

impl Inspection {
    /// Explains a row that `method` recorded.
    pub fn new(method: &Method, row: &Row) -> Self {
        let adapgnc = AdaPgnc { growth: growth_of(method) };
        let has_rival = method.algorithm.as_capped().is_some() && method.options::<AdaPgnc>().is_none();
        let previous = row.previous_stepsize;
        let theirs = adapgnc.stepsize(&row.secant(), previous, (1.0 + row.rho).sqrt() * previous);
        Self::against(method, row, has_rival.then_some(Choice { rho: row.rho, ..theirs }))
    }

    /// The same, with this choice as the rival's.
    pub(crate) fn against(method: &Method, row: &Row, rival: Option<Choice>) -> Self {
        let secant = row.secant();
        let previous = row.previous_stepsize;
        let has_secant = !row.upper.is_nan();
        let goes_back = row.goes_back == 1.0;
        let stepsize = row.chosen_stepsize();
        let symbols_with = |rho: f64, bb_curvature: f64| {
            [
                Symbol::new("{a}", "α_{k−1}", previous),
                Symbol::new("{L}", "L_{k}", row.upper),
                Symbol::new("{l}", "ℓ_{k}", row.lower),
                Symbol::new("{c}", "c_{k}", row.along),
                Symbol::new("{long}", "BB_{long}", secant.long_bb()),
                Symbol::new("{short}", "BB_{short}", secant.short_bb()),
                Symbol::new("{H}", "H_{k}", bb_curvature),
                Symbol::new("{rho}", "ρ_{k−1}", rho),
                Symbol::new("{aux}", method.about().auxiliary, row.auxiliary),
            ]
        };
        let bb_curvature =
            method.options::<AdaBbnc>().map_or(f64::NAN, |rule| rule.bb_curvature(&secant, previous));
        let symbols = symbols_with(row.rho, bb_curvature);

        let mut quantities = vec![("F(x_{k})", row.objective), ("‖G_{k}‖", row.norm)];
        let templates = || {
            method.about().branches.iter().flat_map(|branch| branch.terms.iter().chain([&branch.condition]))
        };
        let is_used = |symbol: &&Symbol| {
            has_secant
                && !symbol.value.is_nan()
                && symbol.placeholder != "{aux}"
                && templates().any(|text| text.contains(symbol.placeholder))
        };
        quantities.extend(symbols.iter().filter(is_used).map(|symbol| (symbol.name, symbol.value)));

        let terms = [row.term0, row.term1, row.term2];
        let is_restart = |branch: &Branch| row.k > 0.0 && *branch == INITIAL;
        let branch = row
            .branch_of(method)
            .filter(|_| !goes_back)
            .map(|branch| if is_restart(branch) { &RESTART } else { branch });
        let rival = rival.filter(|_| has_secant && row.is_by_rule()).map(|choice| {
            decision(
                choice.branch,
                choice.terms,
                choice.stepsize,
                &symbols_with(choice.rho, choice.bb_curvature),
            )
        });
        Self {
            k: row.k,
            quantities: quantities.into_iter().map(|(name, value)| (name, number(value, 4))).collect(),
            decision: branch.map(|branch| decision(branch, terms, stepsize, &symbols)),
            rival,
            safeguards: describe_safeguards(method, row),
            notes: notes(method, row),
        }
    }
}

fn growth_of(method: &Method) -> Growth {
    method.algorithm.as_capped().map_or(Growth::PAPER, Capped::growth)
}

fn notes(method: &Method, row: &Row) -> Vec<String> {
    let mut notes = Vec::new();
    if row.goes_back == 1.0 {
        notes.push(format!(
"The run has stalled, or is adrift, or would end above its start. It goes back to its best point, where \
             F = {}, and from now on F may not pass that.",
number(row.best_objective, 4)
));
    }
    if !row.search_evaluations.is_nan() {
        let opening = if row.k == 0.0 { method.algorithm.opening() } else { Opening::Fit };
        let evaluations = plural(row.search_evaluations as usize, "evaluation");
        notes.push(format!(
            "The stepsize was found from the problem, with {evaluations} of f: {}.",
            opening.describe()
        ));
    }
    if row.halvings > 0.0 {
        notes.push(format!(
"That step led to a point where f or its gradient is not finite, or above a point that the run went back \
             to. After {}, at stepsize {}, F no longer rose.",
plural(row.halvings as usize, "halving"),
number(row.stepsize, 4)
));
    }
    notes
}

fn describe_safeguards(method: &Method, row: &Row) -> &'static str {
    if !method.safeguards() {
        return "The safeguards are off.";
    }
    match (row.rounding_safeguard == 1.0, row.growth_safeguard == 1.0) {
        (false, false) if row.is_rescued() => "No other safeguard acted.",
        (false, false) => "No safeguard acted.",
        (true, false) => {
            "The rounding safeguard acted: the change in f was noise, so the gradients gave the curvature."
        }
        (false, true) => "The growth safeguard acted: F is above its starting value, so ρ was capped at 0.5.",
        (true, true) => "Both safeguards acted: the gradients gave the curvature, and ρ was capped at 0.5.",
    }
}

/// f = −x² with α₀ = 1, as in Remark 4 of the paper.
#[test]
fn explains_a_step_worked_by_hand() {
    let config = serde_json::json!({
        "problem": {"kind": "formula", "f": "-x^2"},
        "methods": [{"kind": "adabbnc", "alpha0": 1}],
        "x0": [1],
    });
    let lane = &crate::testing::finished_race(config).lanes[0];
    let inspection = Inspection::new(&lane.method, &lane.trace.rows()[1]);
    let decision = inspection.decision.unwrap();
    let rival = inspection.rival.unwrap();
    assert_eq!((decision.branch, decision.condition.numbers.as_str()), ("bb", "2 > 0 and 3.9 > 0"));
    let winner = decision.terms.iter().find(|term| term.won).unwrap();
    assert_eq!(
        [&winner.formula.symbols, &winner.formula.numbers, &winner.value],
        ["1/√H_{k}", "1/√3.9", "0.5064"]
    );
    assert_eq!((rival.branch, rival.stepsize.as_str()), ("nonconvex", "0.3536"));
}
