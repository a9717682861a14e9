//! Any text as LaTeX that prints as it stands, with its formulas set as mathematics.

use crate::core::text::SUPERSCRIPT_DIGITS;
use crate::data::reader::cells::composed;

/// Each symbol, followed by what sets it in mathematics.
const SYMBOLS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta
    ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi
    χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta ∆\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
    ×\times ·\cdot ⋅\cdot ÷\div ±\pm −- ∞\infty ‖\| ≤\le ≥\ge ≠\ne ≈\approx ∈\in →\to ←\leftarrow ∇\nabla
    ∂\partial √\surd ∑\Sigma ℓ\ell °{{}^\circ} ′{{}'} •\bullet ●\bullet ○\circ ◇\diamond ½\frac12 ¼\frac14 ¾\frac34 << >> ||";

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

fn command(c: char) -> Option<&'static str> {
    SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(c))
}

fn is_mathematical(c: char) -> bool {
    command(c).is_some() || script(c).is_some()
}

fn escaped_character(c: char) -> String {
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
        _ => c.into(),
    }
}

/// The characters, with each run that makes one exponent or index together.
fn pieces(characters: &[char]) -> impl Iterator<Item = &[char]> {
    characters.chunk_by(|&a, &b| script_mark(a).is_some() && script_mark(a) == script_mark(b))
}

/// Between dollars. It has only letters, digits, plain signs and what [`is_mathematical`].
fn formula(characters: &[char]) -> String {
    let mut latex = String::new();
    // TeX refuses a second exponent or index on one symbol, and the first needs something to stand on.
    let mut taken_marks = String::from("^_");
    let mut pieces = pieces(characters).peekable();
    while let Some(piece) = pieces.next() {
        let mark = if piece == ['*'] { Some('^') } else { script_mark(piece[0]) };
        if let Some(mark) = mark {
            let shown: String = piece.iter().map(|&c| script(c).map_or(c, |(_, shown)| shown)).collect();
            latex += &format!("{}{mark}{{{shown}}}", if taken_marks.contains(mark) { "{}" } else { "" });
            taken_marks.push(mark);
            continue;
        }
        taken_marks.clear();
        let next = pieces.peek().map_or(' ', |next| next[0]);
        match command(piece[0]) {
            _ if piece == ['√'] && next.is_ascii_alphabetic() => {
                latex += &format!("\\sqrt{{{next}}}");
                pieces.next();
            }
            Some(command) => {
                latex += &format!(
                    "{command}{}",
                    if next.is_ascii_alphanumeric() && command.ends_with(char::is_alphabetic) {
                        " "
                    } else {
                        ""
                    }
                )
            }
            None if piece == [','] && next.is_ascii_digit() => latex += "{,}",
            None => latex.push(piece[0]),
        }
    }
    format!("${latex}$")
}

/// Two letters in a row make a word, and no product.
fn may_be_in_formula(word: &[char]) -> bool {
    let is_allowed = |&c: &char| c.is_ascii_alphanumeric() || "=+-/()*.,:;".contains(c) || is_mathematical(c);
    let is_word = word.windows(2).any(|pair| pair.iter().all(char::is_ascii_alphabetic));
    !word.is_empty() && word.iter().all(is_allowed) && !is_word
}

/// How many of these words make one formula, which goes on for as long as signs join them. It is 0 if they make none.
fn formula_length(words: &[Vec<char>]) -> usize {
    let is_sign = |word: &[char]| matches!(word, [c] if "=+−×·≤≥<>≈≠∈".contains(*c));
    let candidates = words.iter().take_while(|word| may_be_in_formula(word)).count();
    let is_joined = |pair: &&[Vec<char>]| is_sign(&pair[0]) || is_sign(&pair[1]);
    let length = candidates.min(1) + words[..candidates].windows(2).take_while(is_joined).count();
    let has_symbol = words[..length].iter().flatten().any(|&c| c == '=' || is_mathematical(c));
    let is_variable = matches!(words[0][..], ['F' | 'f' | 'k' | 'L' | 'x' | 'y'] | ['F' | 'x', '*' | ',']);
    if has_symbol || is_variable { length } else { 0 }
}

/// A word over `longest_word` can break anywhere, so that it never sticks out of its column.
fn plain_word(word: &[char], longest_word: usize) -> String {
    let latex =
        |piece: &[char]| if is_mathematical(piece[0]) { formula(piece) } else { escaped_character(piece[0]) };
    pieces(word).map(latex).collect::<Vec<_>>().join(if word.len() > longest_word { "\\-" } else { "" })
}

pub(crate) fn escaped(text: &str) -> String {
    breakable(text, usize::MAX)
}

/// [`escaped`], with words over `longest_word` breakable anywhere.
pub(super) fn breakable(text: &str, longest_word: usize) -> String {
    let words: Vec<Vec<char>> = composed(text).split(' ').map(|word| word.chars().collect()).collect();
    let mut parts = Vec::new();
    let mut rest = words.as_slice();
    while let Some(word) = rest.first() {
        let length = formula_length(rest);
        parts.push(if length == 0 {
            plain_word(word, longest_word)
        } else {
            let characters = rest[..length].join(&' ');
            let has_punctuation = characters.last().is_some_and(|&c| ",.:;".contains(c));
            let (body, punctuation) = characters.split_at(characters.len() - usize::from(has_punctuation));
            formula(body) + &String::from_iter(punctuation)
        });
        rest = &rest[length.max(1)..];
    }
    parts.join(" ")
}

/// A comment to put before this LaTeX, if it has characters that the default fonts lack.
pub(crate) fn engine_note(latex: &str) -> &'static str {
    let is_in_fonts = |c: char| c.is_ascii() || ('À'..='ž').contains(&c) && !MISSING_LETTERS.contains(c);
    if latex.chars().all(is_in_fonts) {
        return "";
    }
    "% Some labels have characters that pdflatex lacks. Use LuaLaTeX or XeLaTeX, and choose a font that has them with fontspec.\n"
}

#[test]
fn labels_stay_text() {
    assert_eq!(escaped(r"\input{a} 5% & b_1 $"), r"\textbackslash{}input\{a\} 5\% \& b\_1 \$");
    assert_eq!(escaped("e\u{301} Шаг 中"), "é Шаг 中");
    assert!(engine_note("é").is_empty() && engine_note("Шаг").contains("LuaLaTeX"));
}

#[test]
fn formulas_are_written_as_a_person_would() {
    for (text, latex) in [
        ("τ = 2×10⁻¹⁶", r"$\tau = 2\times 10^{-16}$"),
        ("AdaBBNC, α₀ = 0.1, and a b", r"AdaBBNC, $\alpha_{0} = 0.1$, and a b"),
        ("Distance ‖x − x*‖", r"Distance $\|x - x^{*}\|$"),
        ("stopped at k = 3,000", r"stopped at $k = 3{,}000$"),
        ("1/√k in 3 runs", r"$1/\sqrt{k}$ in 3 runs"),
        ("²λ₁²₂ Mean F", r"${}^{2}\lambda_{1}^{2}{}_{2}$ Mean $F$"),
    ] {
        assert_eq!(escaped(text), latex);
    }
}
