//! Erases the LaTeX, HTML and Markdown that only say how a formula looks, or where it stands on a page.

use super::cursor::{BREAK, Cursor};
use super::token::{Kind, is_among, meaning};

/// The spellings of a bar, which `\left` and `\right` make an opening or a closing one.
pub(super) const BARS: [&str; 5] = ["|", r"\|", r"\vert", r"\lvert", r"\rvert"];

/// Commands that change size, style or spacing, and take no argument.
const SWITCHES: &str = "big bigl bigr bigm bigg biggl biggr displaystyle textstyle scriptstyle limits nolimits \
                        rm it bf sf tt cal small large normalsize thinspace medspace thickspace enspace space";
/// Commands that end a piece of a display.
const BREAKS: &str = "quad qquad nonumber notag hfill newline cr";
/// Commands that change only the look of their argument.
const FONTS: &str = "mathrm mathit mathbf mathsf mathtt mathbb mathcal mathnormal mathop operatorname text textrm \
                     textit textbf textnormal mbox hbox boldsymbol bm vec";
/// Commands whose argument stays a group.
const FRAMES: &str = "boxed ensuremath";
/// Commands whose argument is no part of the formula.
const ASIDES: &str = "label tag hspace vspace phantom hphantom vphantom color textcolor";
/// Environments that only lay a formula out. Those that mean something, such as `cases`, are not among them.
const ENVIRONMENTS: &str = "equation displaymath math align aligned alignat alignedat flalign gather \
                            gathered multline split eqnarray array dmath";
/// The languages that a fenced block of Markdown may name.
const LANGUAGES: [&str; 9] = ["math", "latex", "tex", "python", "julia", "matlab", "javascript", "js", "r"];

/// Turns all markup into spaces and breaks, so that every other character keeps its place.
pub(super) fn erase(cursor: &mut Cursor) {
    let text = cursor.rest();
    let is_latex = text.contains('\\');
    // Without its partner, \( begins a function in R.
    let has_inline_end = text.contains(r"\)");
    while !cursor.is_at_end() {
        let start = cursor.at;
        let filler = if cursor.sees(r"\(") && !has_inline_end {
            None
        } else if cursor.sees("\\") {
            eat_command(cursor)
        } else if cursor.eat("{}") {
            only_spaces_a_sign(cursor, start).then_some(' ')
        } else if is_latex && cursor.eat("~") {
            Some(' ')
        } else {
            eat_delimiter(cursor).then_some(BREAK)
        };
        match filler {
            Some(filler) => cursor.fill_from(start, filler),
            None => cursor.at = start + 1,
        }
    }
    cursor.at = 0;
    dissolve_names(cursor);
}

/// Whether the empty group just read from `start` is the `{}` of `={}` or `{}+`, and no unfilled argument.
fn only_spaces_a_sign(cursor: &Cursor, start: usize) -> bool {
    let before = cursor.visible_before(start);
    let is_unfilled = "^_}".contains(before) || before.is_alphabetic();
    let is_at_sign = "=+-".contains(before) || cursor.rest().trim_start().starts_with(['=', '+', '-']);
    is_at_sign && !is_unfilled
}

/// Moves past a mark that surrounds or aligns mathematics.
fn eat_delimiter(cursor: &mut Cursor) -> bool {
    if cursor.eat("```") {
        let language = cursor.peek_while(char::is_ascii_alphabetic);
        if LANGUAGES.contains(&language.as_str()) && cursor.peek(language.len()).is_whitespace() {
            cursor.at += language.len();
        }
        return true;
    }
    if cursor.eat(":<math") || cursor.eat("<math") {
        cursor.eat_while(|c| *c != '>');
        return cursor.eat(">");
    }
    ["</math>", ":math:", "$", "`", "&", "~", "\r"].iter().any(|mark| cursor.eat(mark))
}

/// Moves past the command that comes next. If it is markup, returns what to put in its place.
fn eat_command(cursor: &mut Cursor) -> Option<char> {
    let start = cursor.at;
    cursor.at += 1;
    let name = cursor.eat_while(char::is_ascii_alphabetic);
    match name.as_str() {
        "" => eat_escape(cursor),
        "left" | "right" | "mleft" | "mright" => {
            let is_bar = cursor.eat_any(&BARS);
            cursor.eat_any(&["."]);
            (!is_bar).then_some(' ')
        }
        "begin" | "end" => {
            let environment = cursor.eat_group('{')?;
            let environment = environment.trim().trim_end_matches('*');
            let has_columns = name == "begin" && is_among("array alignat alignedat", environment);
            if has_columns {
                cursor.eat_group('{')?;
            }
            is_among(ENVIRONMENTS, environment).then_some(BREAK)
        }
        _ if is_among(BREAKS, &name) => Some(BREAK),
        _ if is_among(SWITCHES, &name) || is_among(FRAMES, &name) => Some(' '),
        _ if is_among(ASIDES, &name) => {
            cursor.eat("*");
            cursor.eat_group('{').map(|_| ' ')
        }
        _ if is_among(FONTS, &name) => {
            cursor.eat("*");
            cursor.skip_spaces();
            // Without its braces, \operatorname{erf}(x) is a call. A script or a fraction still needs them.
            let is_script = "^_".contains(cursor.visible_before(start));
            let is_plain = cursor.peek_group().is_some_and(|inside| !inside.contains(r"\over"));
            if cursor.sees("{") && is_plain && !is_script {
                cursor.dissolve_group(' ');
            }
            Some(' ')
        }
        _ => None,
    }
}

/// The same, for the single sign after a backslash.
fn eat_escape(cursor: &mut Cursor) -> Option<char> {
    let sign = cursor.peek(0);
    if cursor.is_at_end() {
        return Some(' ');
    }
    cursor.at += 1;
    match sign {
        '\\' => {
            // \\[2pt] asks for more room.
            let is_length = |text: String| {
                ["pt", "em", "ex", "mm", "cm"].iter().any(|unit| {
                    text.strip_suffix(unit).is_some_and(|amount| amount.trim().parse::<f64>().is_ok())
                })
            };
            if cursor.sees("[") && cursor.peek_group().is_some_and(is_length) {
                cursor.eat_group('[');
            }
            Some(BREAK)
        }
        '(' | ')' | '[' | ']' => Some(BREAK),
        _ => (sign.is_whitespace() || ",;:!>".contains(sign)).then_some(' '),
    }
}

/// Removes the braces of `{\rm erf}(x)` and `{x}_1`, which part a name from what belongs to it.
fn dissolve_names(cursor: &mut Cursor) {
    while !cursor.is_at_end() {
        if cursor.sees("{")
            && let Some(inside) = cursor.peek_group()
        {
            let has_index = cursor.peek(inside.chars().count() + 2) == '_';
            let is_name = match meaning(inside.trim().trim_start_matches('\\')) {
                Some(Kind::Function(_) | Kind::Binary(_)) => true,
                Some(Kind::Variable(_)) => has_index,
                _ => false,
            };
            if is_name && cursor.visible_before(cursor.at) != '_' {
                cursor.dissolve_group(' ');
            }
        }
        cursor.at += 1;
    }
    cursor.at = 0;
}
