//! Other ways to write what the parser reads. Each is rewritten in the room that it had, so that a fault keeps its place.

use crate::lang::vocabulary::fault_of_name;

pub(super) fn is_name(word: &str) -> bool {
    fault_of_name(word).is_none()
}

pub(super) fn find(characters: &[char], word: &str, from: usize) -> Option<usize> {
    (from..characters.len())
        .find(|&place| word.chars().enumerate().all(|(ahead, c)| characters.get(place + ahead) == Some(&c)))
}

/// Blanks each `for a in x` and `for a, b in zip(x, y)`, and returns which name stands for which array: all the entries
/// are computed at once anyway.
pub(super) fn take_generators(characters: &mut [char]) -> Vec<(String, String)> {
    let mut aliases = Vec::new();
    let mut from = 0;
    while let Some(start) = find(characters, " for ", from) {
        from = start + 1;
        let clause: String = characters[start..].iter().take_while(|c| !")]\n".contains(**c)).collect();
        let Some((names, arrays)) = clause[" for ".len()..].split_once(" in ") else { continue };
        let zipped = arrays.trim().strip_prefix("zip(");
        let [names, arrays] =
            [names, zipped.unwrap_or(arrays)].map(|list| list.split(',').map(str::trim).collect::<Vec<_>>());
        if names.len() == arrays.len() && names.iter().chain(&arrays).all(|name| is_name(name)) {
            aliases.extend(names.into_iter().zip(arrays).map(|(name, array)| (name.into(), array.into())));
            let end = characters.len().min(start + clause.chars().count() + usize::from(zipped.is_some()));
            characters[start..end].fill(' ');
        }
    }
    aliases
}

/// Blanks the keywords of NumPy's arguments, whose places say as much.
pub(super) fn drop_keywords(characters: &mut [char]) {
    for keyword in [", axis=", ",axis=", "(axis=", ", ord=", ",ord="] {
        while let Some(start) = find(characters, keyword, 0) {
            characters[start + 1..start + keyword.len()].fill(' ');
        }
    }
}

/// Writes `.shape[0]` as `.size(0)`.
pub(super) fn call_shapes(characters: &mut [char]) {
    for (written, meant) in [(".shape[0]", ".size(0) "), (".shape[1]", ".size(1) ")] {
        while let Some(start) = find(characters, written, 0) {
            characters[start..].iter_mut().zip(meant.chars()).for_each(|(old, new)| *old = new);
        }
    }
}

/// Papers on methods print |s| for the length of a step. Of a number, that is its absolute value all the same.
pub(super) fn double_bars(characters: &mut [char]) {
    for place in 0..characters.len() {
        let is_joined =
            place > 0 && "\\|".contains(characters[place - 1]) || characters.get(place + 1) == Some(&'|');
        if characters[place] == '|' && !is_joined {
            characters[place] = '‖';
        }
    }
}

/// Writes ∇f(x_k) as `grad`, f(x_{k-1}) as `f_{k-1}`, and so on, in the room that each had.
pub(super) fn name_evaluations(characters: &mut [char]) {
    let points = [
        ("(x_k)", ""),
        ("(x_{k})", ""),
        ("(x^k)", ""),
        ("(x)", ""),
        ("(x_{k-1})", "_{k-1}"),
        ("(x^{k-1})", "_{k-1}"),
    ];
    for (function, name) in [(r"\nabla f", " grad"), ("∇f", " grad"), ("f", "f")] {
        for (point, subscript) in points {
            let printed = format!("{function}{point}");
            let mut from = 0;
            while let Some(start) = find(characters, &printed, from) {
                from = start + printed.chars().count();
                // The f that ends a word, as in diff(x), is not ours.
                if function != "f" || start == 0 || !characters[start - 1].is_alphabetic() {
                    let padded = name.chars().chain(subscript.chars()).chain(std::iter::repeat(' '));
                    characters[start..from].iter_mut().zip(padded).for_each(|(old, new)| *old = new);
                }
            }
        }
    }
}
