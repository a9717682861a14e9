//! Conditions, which only a stepsize rule has.

/// True is 1, and false is 0.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
}

/// Each with its spellings. The first is the one typeset. The lexer has turned && into ∩∩.
pub(super) const SPELLINGS: [(Relation, &str); 8] = [
    (Relation::Less, r"&lt; < \lt"),
    (Relation::AtMost, r"≤ <= \le \leq ⩽"),
    (Relation::Greater, r"&gt; > \gt"),
    (Relation::AtLeast, r"≥ >= \ge \geq ⩾"),
    (Relation::Equal, "= =="),
    (Relation::Unequal, r"≠ != \ne \neq"),
    (Relation::And, r"and ∩∩  \land"),
    (Relation::Or, r"or || \lor"),
];

impl Relation {
    #[inline(always)]
    pub fn holds(self, a: f64, b: f64) -> bool {
        match self {
            Self::Less => a < b,
            Self::AtMost => a <= b,
            Self::Greater => a > b,
            Self::AtLeast => a >= b,
            Self::Equal => a == b,
            Self::Unequal => a != b,
            Self::And => a != 0.0 && b != 0.0,
            Self::Or => a != 0.0 || b != 0.0,
        }
    }

    pub fn markup(self) -> &'static str {
        SPELLINGS[self as usize].1.split(' ').next().unwrap_or("")
    }

    /// 0 for `or`, which binds most loosely; 1 for `and`; 2 for a comparison.
    pub fn level(self) -> usize {
        match self {
            Self::Or => 0,
            Self::And => 1,
            _ => 2,
        }
    }
}
