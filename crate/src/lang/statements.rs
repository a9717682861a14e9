//! Divides a typed rule into its statements.

use std::ops::Range;

/// With spaces for comments, and for what makes a Python function of the rule, so that every place stays.
pub(super) fn without_wrapping(source: &str) -> Vec<char> {
    let mut characters = Vec::new();
    for line in source.split_inclusive('\n') {
        let code = line.split('#').next().unwrap_or(line);
        let words = code.trim_start();
        let begins = match code.find(':') {
            Some(colon)
                if words.starts_with("def ")
                    || words.starts_with("lambda ") && !code[..colon].contains('=') =>
            {
                colon + 1
            }
            _ if words.starts_with("import ") || words.starts_with("from ") => code.len(),
            _ if words.starts_with("return ") => code.len() - words.len() + "return".len(),
            _ => 0,
        };
        let is_kept = |place: usize, c: char| c == '\n' || (begins..code.len()).contains(&place);
        characters.extend(line.char_indices().map(|(place, c)| if is_kept(place, c) { c } else { ' ' }));
    }
    characters
}

/// The statements of `source`, by their characters. A line goes on while a bracket is open, or after an operator.
pub(super) fn statements(source: &[char]) -> Vec<Range<usize>> {
    let mut statements = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    let mut last = ' ';
    for (place, &c) in source.iter().chain(&[';']).enumerate() {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        let goes_on =
            depth > 0 || c == '\n' && "+-/=,".contains(last) && !source[..place].ends_with(&['_', '+']);
        if place == source.len() || ";\n".contains(c) && !goes_on {
            if source[start..place].iter().any(|c| !c.is_whitespace()) {
                statements.push(start..place);
            }
            start = place + 1;
        }
        last = if c.is_whitespace() { last } else { c };
    }
    statements
}

/// The name before a lone `=`, and where the expression after it begins.
pub(super) fn definition(statement: &[char]) -> Option<(String, usize)> {
    let sign =
        statement.iter().position(|&c| c == '=').filter(|&sign| statement.get(sign + 1) != Some(&'='))?;
    // The sign in \sum_{i=1} defines nothing.
    let braces = |brace: char| statement[..sign].iter().filter(|&&c| c == brace).count();
    if braces('{') != braces('}') {
        return None;
    }
    let name: String =
        statement[..sign].iter().filter(|c| !c.is_whitespace() && !"\\{}:".contains(**c)).collect();
    let is_next_point = matches!(name.as_str(), "x_k+1" | "x^k+1" | "x^+" | "x_+");
    (is_next_point || name.chars().all(|c| c.is_alphanumeric() || c == '_')).then_some((name, sign + 1))
}
