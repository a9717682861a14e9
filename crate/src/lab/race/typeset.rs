//! The inspector's formulas as MathML. They are written in one line, with `_{…}`, `^{…}`, `√` and `/`.

use crate::core::text::SUPERSCRIPT_DIGITS;
use std::iter::Peekable;
use std::str::Chars;

/// An operator in a script has no room around it.
const TIGHT: &str = "<mo lspace=\"0\" rspace=\"0\">";

/// One element, and its contents alone if it is a pair of round brackets.
struct Item {
    markup: String,
    bare: Option<String>,
}

impl Item {
    fn new(markup: String) -> Self {
        Self { markup, bare: None }
    }

    /// Round brackets are redundant under a root sign or in a part of a fraction, so they are dropped there.
    fn unbracketed(self) -> String {
        format!("<mrow>{}</mrow>", self.bare.unwrap_or(self.markup))
    }
}

struct Reader<'a>(Peekable<Chars<'a>>);

impl Reader<'_> {
    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.0.next_if(|&c| belongs(c))).collect()
    }

    /// Up to the closing character, which is consumed.
    fn row(&mut self, close: Option<char>) -> String {
        let mut items: Vec<Item> = Vec::new();
        while let Some(c) = self.0.next().filter(|&c| Some(c) != close) {
            if c == '/'
                && let Some(above) = items.pop()
            {
                let below = self.denominator();
                items.push(Item::new(format!("<mfrac>{}{below}</mfrac>", above.unbracketed())));
            } else if c != ' ' {
                items.push(self.scripted(c));
            }
        }
        items.into_iter().map(|item| item.markup).collect()
    }

    /// All that stands side by side: 2α, but not 2·α.
    fn denominator(&mut self) -> String {
        let first = self.next_item();
        match self.0.next_if(|c| c.is_alphabetic()) {
            Some(c) => format!("<mrow>{}{}</mrow>", first.markup, self.scripted(c).markup),
            None => first.unbracketed(),
        }
    }

    fn next_item(&mut self) -> Item {
        self.0.next().map_or(Item::new(String::new()), |c| self.scripted(c))
    }

    fn scripted(&mut self, first: char) -> Item {
        let mut item = self.atom(first);
        while let Some(mark) = self.0.next_if(|&c| "_^²⁺₊₀".contains(c)) {
            let (tag, script) = match mark {
                '²' => ("msup", "<mn>2</mn>".into()),
                '⁺' => ("msup", "<mo>+</mo>".into()),
                '₊' => ("msub", "<mo>+</mo>".into()),
                '₀' => ("msub", "<mn>0</mn>".into()),
                _ => {
                    self.0.next();
                    (if mark == '_' { "msub" } else { "msup" }, self.row(Some('}')).replace("<mo>", TIGHT))
                }
            };
            item = Item::new(format!("<{tag}>{}<mrow>{script}</mrow></{tag}>", item.markup));
        }
        item
    }

    fn fenced(&mut self, open: char, close: char) -> Item {
        let inside = self.row(Some(close));
        let markup = format!("<mrow><mo>{open}</mo>{inside}<mo>{close}</mo></mrow>");
        Item { markup, bare: (open == '(').then_some(inside) }
    }

    fn number(&mut self, first: char) -> String {
        let digits = format!("{first}{}", self.take_while(|c| c.is_ascii_digit() || c == '.'));
        if self.0.next_if_eq(&'×').is_some() {
            return format!("<mrow><mn>{digits}</mn><mo>×</mo>{}</mrow>", self.next_item().markup);
        }
        let raised = self.take_while(|c| digits == "10" && (c == '⁻' || SUPERSCRIPT_DIGITS.contains(&c)));
        let lowered = |c: char| {
            SUPERSCRIPT_DIGITS
                .iter()
                .position(|&raised| raised == c)
                .map_or('−', |digit| char::from(b'0' + digit as u8))
        };
        match raised.chars().map(lowered).collect::<String>() {
            exponent if exponent.is_empty() => format!("<mn>{digits}</mn>"),
            exponent => format!("<msup><mn>10</mn><mn>{exponent}</mn></msup>"),
        }
    }

    fn atom(&mut self, first: char) -> Item {
        Item::new(match first {
            '(' => return self.fenced('(', ')'),
            '[' => return self.fenced('[', ']'),
            '‖' => return self.fenced('‖', '‖'),
            '⟨' => return self.fenced('⟨', '⟩'),
            '√' => format!("<msqrt>{}</msqrt>", self.next_item().unbracketed()),
            '0'..='9' => self.number(first),
            '∇' | '∞' => format!("<mi mathvariant=\"normal\">{first}</mi>"),
            '<' => "<mo>&lt;</mo>".into(),
            '>' => "<mo>&gt;</mo>".into(),
            '&' => "<mo>&amp;</mo>".into(),
            _ if first.is_ascii_alphabetic() => {
                format!("<mi>{first}{}</mi>", self.take_while(|c| c.is_ascii_alphabetic()))
            }
            _ if first.is_alphabetic() => format!("<mi>{first}</mi>"),
            _ => format!("<mo>{first}</mo>"),
        })
    }
}

fn is_prose(word: &str) -> bool {
    let letters = word.trim_end_matches([',', ';']);
    (letters.len() > 1 || letters == "a")
        && letters.chars().all(|c| c.is_ascii_alphabetic() || "-'".contains(c))
}

/// HTML in which words stay text, so that they wrap, and each stretch between them is MathML.
pub(crate) fn typeset(text: &str) -> String {
    let words: Vec<_> = text.split(' ').collect();
    let stretch = |words: &[&str]| {
        let text = words.join(" ");
        if is_prose(words[0]) {
            return text;
        }
        // A long line can break before each equals sign.
        let sides = text.split(" = ").map(|side| Reader(side.chars().peekable()).row(None));
        sides.map(|side| format!("<math displaystyle=\"true\">{side}</math>")).collect::<Vec<_>>().join(" = ")
    };
    words.chunk_by(|a, b| is_prose(a) == is_prose(b)).map(stretch).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_root_spans_its_fraction_and_words_stay_words() {
    let bare = |text| {
        ["<mrow>", "</mrow>", " displaystyle=\"true\""]
            .iter()
            .fold(typeset(text), |markup, tag| markup.replace(tag, ""))
    };
    assert_eq!(
        bare("√(α/(2·ℓ))"),
        "<math><msqrt><mfrac><mi>α</mi><mn>2</mn><mo>·</mo><mi>ℓ</mi></mfrac></msqrt></math>"
    );
    assert_eq!(
        bare("after 2×10⁻³ cuts"),
        "after <math><mn>2</mn><mo>×</mo><msup><mn>10</mn><mn>−3</mn></msup></math> cuts"
    );
    assert!(!typeset("<img src=x> & co").contains("<img"));
}
