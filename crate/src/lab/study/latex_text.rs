//! Any text as LaTeX that pdflatex compiles without a package.

use crate::core::text::SUPERSCRIPT_DIGITS;
use crate::data::reader::cells::composed;

/// Each symbol, followed by what sets it in mathematics.
const SYMBOLS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta
    ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi
    χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta ∆\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
    ×\times ·\cdot ⋅\cdot ÷\div ±\pm −- ∞\infty ‖\| ≤\le ≥\ge ≠\ne ≈\approx ∈\in →\to ←\leftarrow ∇\nabla
    ∂\partial √\surd ∑\Sigma ℓ\ell °{}^\circ ′{}' •\bullet ●\bullet ○\circ ◇\diamond ½\frac12 ¼\frac14 ¾\frac34 << >> ||";

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑᵢⱼₖₘₙₜₓ";
const SUBSCRIPTS_SHOW: &str = "0123456789+-aeijkmntx";

/// The Latin letters from À to ž that LaTeX's default font encoding lacks.
const MISSING_LETTERS: &str = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";

/// For a raised or lowered character, `^` or `_` and what it shows.
fn script(c: char) -> Option<(char, char)> {
    let raised = SUPERSCRIPT_DIGITS.into_iter().chain("⁺⁻ⁿᵏᵀ".chars()).zip("0123456789+-nkT".chars());
    let lowered = SUBSCRIPTS.chars().zip(SUBSCRIPTS_SHOW.chars());
    let mut all = raised.map(|pair| ('^', pair)).chain(lowered.map(|pair| ('_', pair)));
    all.find(|&(_, (small, _))| small == c).map(|(mark, (_, shown))| (mark, shown))
}

fn script_mark(c: char) -> Option<char> {
    script(c).map(|(mark, _)| mark)
}

fn escaped_character(c: char) -> String {
    if let Some(command) = SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(c)) {
        return format!("${command}$");
    }
    match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '[' | ']' | '*' => format!("{{{c}}}"),
        '\\' => "\\textbackslash{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '–' => "--".into(),
        '—' => "---".into(),
        '‘' => "`".into(),
        '’' => "'".into(),
        '“' => "``".into(),
        '”' => "''".into(),
        '…' => "\\dots{}".into(),
        _ if c.is_control() || c.is_whitespace() => " ".into(),
        ' '..='~' => c.into(),
        'À'..='ž' if !MISSING_LETTERS.contains(c) => c.into(),
        // No default font has it, and its code at least keeps two labels apart.
        _ => format!("{{[}}U+{:04X}{{]}}", u32::from(c)),
    }
}

/// The LaTeX of each character, or of each run of them that makes one exponent or index.
fn parts(text: &str) -> Vec<String> {
    let characters: Vec<char> = composed(text).chars().collect();
    let runs = characters.chunk_by(|&a, &b| script_mark(a).is_some() && script_mark(a) == script_mark(b));
    let part = |run: &[char]| match script_mark(run[0]) {
        Some(mark) => {
            let shown: String = run.iter().filter_map(|&c| script(c)).map(|(_, shown)| shown).collect();
            format!("${{}}{mark}{{{shown}}}$")
        }
        None => escaped_character(run[0]),
    };
    runs.map(part).collect()
}

/// Text that LaTeX prints as it stands, with symbols set as mathematics.
pub(crate) fn escaped(text: &str) -> String {
    parts(text).concat()
}

/// [`escaped`], with words over `longest_word` breakable anywhere, so that none sticks out of its column.
pub(super) fn breakable(text: &str, longest_word: usize) -> String {
    let word = |word: &str| {
        let parts = parts(word);
        let is_long = parts.len() > longest_word || parts.iter().any(|part| part.contains("U+"));
        parts.join(if is_long { "\\-" } else { "" })
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn labels_stay_text() {
    assert_eq!(escaped(r"\input{a} 5% & b_1"), r"\textbackslash{}input\{a\} 5\% \& b\_1");
    assert_eq!(escaped("τ = 2×10⁻¹⁶"), r"$\tau$ = 2$\times$10${}^{-16}$");
    assert_eq!(escaped("λ₁₂² e\u{301} 中"), r"$\lambda$${}_{12}$${}^{2}$ é {[}U+4E2D{]}");
}
