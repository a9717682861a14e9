//! What the same signs mean in each notation. The words of each are with the functions, in `builtins`.

use serde::Serialize;

#[derive(Clone, Copy, PartialEq, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Notation {
    /// The playground's own: calculator style, LaTeX and Unicode.
    Print,
    /// NumPy, with the like spellings of SciPy, PyTorch and JAX.
    Python,
    Matlab,
    Julia,
    R,
}

impl Notation {
    const ALL: [Self; 5] = [Self::Print, Self::Python, Self::Matlab, Self::Julia, Self::R];
    /// As the option `notation` spells them, in the order above.
    pub const NAMES: [&str; 5] = ["print", "python", "matlab", "julia", "r"];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|notation| notation.name() == name)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn label(self) -> &'static str {
        ["print", "Python", "MATLAB", "Julia", "R"][self as usize]
    }

    pub fn conventions(self) -> Conventions {
        [PRINT, PYTHON, MATLAB, JULIA, R][self as usize]
    }
}

/// What `*` means between two arrays. `/` and `^` follow it.
#[derive(Clone, Copy, PartialEq)]
pub enum Star {
    Matrix,
    Entrywise,
    /// Whichever the shapes allow. If they allow both, it is refused.
    Either,
}

/// How a vector lies when it meets a matrix entry by entry.
#[derive(Clone, Copy, PartialEq)]
pub enum Broadcast {
    /// Along the rows: the last axes are matched.
    LastAxes,
    /// Down the columns: the first axes are matched.
    FirstAxes,
    /// Down the columns if it fits there, and otherwise along the rows.
    ColumnsFirst,
    /// Whichever way it fits. If it fits both ways, it is refused.
    Either,
    /// Its entries are repeated to fill the matrix column by column.
    Recycled,
}

/// What square brackets around values make.
#[derive(Clone, Copy, PartialEq)]
pub enum Lists {
    /// One long vector of numbers and vectors. Lists within a list, and what semicolons part, are rows.
    Print,
    /// An array with one more axis than its items.
    Nested,
    /// Commas and spaces join side by side, and semicolons one below the other.
    Blocks,
    /// The same, but commas make a vector of numbers.
    BlocksOrVector,
}

#[derive(Clone, Copy)]
pub struct Conventions {
    pub notation: Notation,
    /// Whether square brackets count from 0. Where this is open, the indices in the text decide.
    pub counts_from_zero: Option<bool>,
    /// Whether `x[-1]` is x without its first entry.
    pub negative_index_omits: bool,
    /// Whether `A[1, :]` is a row, and not a plain vector.
    pub index_keeps_row: bool,
    pub star: Star,
    pub broadcast: Broadcast,
    pub lists: Lists,
    /// Whether a vector is a matrix of one column, and a 1 × 1 matrix a number.
    pub vectors_are_columns: bool,
    /// Whether a range, and `linspace`, is a row.
    pub ranges_are_rows: bool,
    /// Whether a reduction with no axis takes each column of a matrix, and not the whole.
    pub reduces_columns: bool,
    /// Whether `reshape` fills the columns first.
    pub is_column_major: bool,
    /// Whether `ones(3)` is 3 × 3.
    pub lone_size_is_square: bool,
    /// Whether `var` and `std` divide by n − 1.
    pub has_sample_variance: bool,
    /// Whether `norm` of a matrix is the root of its sum of squares.
    pub norm_is_frobenius: bool,
    /// Whether `exp`, `log` and their like take a square matrix as a whole.
    pub has_matrix_functions: bool,
    /// Whether `a^b^c` is (aᵇ)ᶜ.
    pub powers_from_left: bool,
    /// Whether `%` has the sign of what is divided, and not of the divisor.
    pub remainder_truncates: bool,
}

pub const PRINT: Conventions = Conventions {
    notation: Notation::Print,
    counts_from_zero: None,
    negative_index_omits: false,
    index_keeps_row: true,
    star: Star::Either,
    broadcast: Broadcast::Either,
    lists: Lists::Print,
    vectors_are_columns: true,
    ranges_are_rows: false,
    reduces_columns: false,
    is_column_major: false,
    lone_size_is_square: false,
    has_sample_variance: false,
    norm_is_frobenius: true,
    has_matrix_functions: false,
    powers_from_left: false,
    remainder_truncates: false,
};

/// Print that has `.*` or `'`. It has a sign of its own for each entry, so `*` is the matrix product.
pub const DOTTED_PRINT: Conventions = Conventions {
    counts_from_zero: Some(false),
    star: Star::Matrix,
    broadcast: Broadcast::ColumnsFirst,
    is_column_major: true,
    norm_is_frobenius: false,
    ..PRINT
};

/// Print under a heading of JavaScript or C, which have no arithmetic on arrays.
pub const C_LIKE_PRINT: Conventions =
    Conventions { counts_from_zero: Some(true), remainder_truncates: true, ..PRINT };

const PYTHON: Conventions = Conventions {
    notation: Notation::Python,
    counts_from_zero: Some(true),
    index_keeps_row: false,
    star: Star::Entrywise,
    broadcast: Broadcast::LastAxes,
    lists: Lists::Nested,
    vectors_are_columns: false,
    ..PRINT
};

const MATLAB: Conventions = Conventions {
    notation: Notation::Matlab,
    broadcast: Broadcast::FirstAxes,
    lists: Lists::Blocks,
    ranges_are_rows: true,
    reduces_columns: true,
    lone_size_is_square: true,
    has_sample_variance: true,
    powers_from_left: true,
    ..DOTTED_PRINT
};

const JULIA: Conventions = Conventions {
    notation: Notation::Julia,
    index_keeps_row: false,
    broadcast: Broadcast::FirstAxes,
    lists: Lists::BlocksOrVector,
    has_sample_variance: true,
    norm_is_frobenius: true,
    has_matrix_functions: true,
    remainder_truncates: true,
    ..DOTTED_PRINT
};

const R: Conventions = Conventions {
    notation: Notation::R,
    counts_from_zero: Some(false),
    negative_index_omits: true,
    index_keeps_row: false,
    star: Star::Entrywise,
    broadcast: Broadcast::Recycled,
    vectors_are_columns: false,
    is_column_major: true,
    has_sample_variance: true,
    norm_is_frobenius: false,
    ..PRINT
};
