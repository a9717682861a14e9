//! The display options. The list of them all is in `plot/catalog.rs`.

use super::declaration::{DisplayOption, Member, Shape};
use crate::core::range::Range;
use crate::options::{Param, Type};

pub(crate) const AXIS: DisplayOption = DisplayOption::new(Param::new(
    "axis",
    "Horizontal axis",
    Type::Choice { choices: &["iterations", "gradients", "seconds"] },
))
.attribute("axis");

pub(crate) const BEST: DisplayOption =
    DisplayOption::new(Param::new("best", "Best objective so far", Type::Flag { default: false }))
        .attribute("best")
        .offered();

pub(crate) const LOG_LOG: DisplayOption =
    DisplayOption::new(Param::new("logLog", "Log-log axes", Type::Flag { default: false }))
        .attribute("loglog")
        .offered();

pub(crate) const PROVEN_BOUNDS: &str = "proven";
pub(crate) const GUIDE_LINES: [Member; 5] = [
    ("1/k", "1/k"),
    ("1/k^2", "1/k²"),
    ("1/sqrt(k)", "1/√k"),
    ("linear", "the linear rate"),
    (PROVEN_BOUNDS, "the bounds of ISTA and FISTA"),
];

pub(crate) const GUIDES: DisplayOption = DisplayOption::new(
    Param::new("guides", "Guide lines", Type::Other { typescript: "string[]" })
        .help("Rates to draw on the charts of F − F* and ‖x − x*‖."),
)
.shaped(Shape::Members { noun: "guide", all: || GUIDE_LINES.to_vec() })
.attribute("guides");

pub(crate) const PARABOLAS: DisplayOption = DisplayOption::new(
    Param::new("parabolas", "Parabolas", Type::Other { typescript: "string[]" })
        .help("The curvatures that the line panel draws; by default all, unless the run has a line search."),
)
.shaped(Shape::Members { noun: "parabola", all: || vec![("L", "L"), ("c", "c"), ("ell", "ℓ")] })
.attribute("parabolas");

pub(crate) const SLIDERS: DisplayOption = DisplayOption::new(
    Param::new("sliders", "Sliders", Type::Other { typescript: "string[]" })
        .help("Options and constants to put under the figure, each a name or name(low, high)."),
)
.shaped(Shape::Texts)
.attribute("sliders");

pub(crate) const RANGE: DisplayOption = DisplayOption::new(
    Param::new("range", "Range", Type::Other { typescript: "[from: number, to: number]" })
        .help("The part of the horizontal axis that the charts show."),
)
.shaped(Shape::Numbers(2))
.attribute("range")
.of_problem();

pub(crate) const VIEW: DisplayOption = DisplayOption::new(
    Param::new(
        "view",
        "View",
        Type::Other { typescript: "[left: number, right: number, bottom: number, top: number]" },
    )
    .help("The part of the landscape to show."),
)
.shaped(Shape::Numbers(4))
.attribute("view")
.of_problem();

pub(crate) const SURFACE: DisplayOption = DisplayOption::new(
    Param::new("surface", "Surface", Type::Other { typescript: "[turn: number, tilt: number]" })
        .help("Shows the landscape in 3D, at these angles in radians."),
)
.shaped(Shape::Numbers(2))
.attribute("surface")
.of_problem();

pub(crate) const INSPECTED: DisplayOption = DisplayOption::new(
    Param::optional("inspected", "Inspected run", Range::whole(0, 31))
        .help("The run that the inspector and the arrows are about, counted from 0."),
)
.attribute("inspected");

pub(crate) const TABLE: DisplayOption = DisplayOption::new(
    Param::new("table", "Table", Type::Other { typescript: "{ name: string; hash?: string; target?: string; [choice: string]: unknown }" })
        .help("The reader's own table, which a link cannot hold: its name, a hash of its content, and the options of readTable with which to fit it again."),
)
.shaped(Shape::Named);

pub(crate) const RATINGS: DisplayOption = DisplayOption::new(
    Param::new(
        "ratings",
        "Ratings",
        Type::Other { typescript: "{ name: string; hash?: string; test?: { name: string; hash: string } }" },
    )
    .help("The same for the reader's own ratings, and for those that are held out."),
)
.shaped(Shape::Named);

pub(crate) const DASHES: DisplayOption = DisplayOption::new(
    Param::new("dashes", "Dashes, to tell runs apart in grey", Type::Flag { default: false })
        .help("A printed figure always has them, and so does one of more than seven runs."),
)
.attribute("dashes")
.offered();

pub(crate) const AT: DisplayOption = DisplayOption::new(
    Param::new("at", "Opens at", Type::Other { typescript: "number | string" })
        .help("The place on the horizontal axis at which the figure opens and prints, or end."),
)
.attribute("at")
.of_problem();

pub(crate) const STEPS: DisplayOption = DisplayOption::new(
    Param::new("steps", "Steps", Type::Other { typescript: "{ at: string; text: string; [attribute: string]: string }[]" })
        .help("The steps of a talk, as a link holds them. Each has its place, its sentence, and the attributes that it changes."),
)
.of_problem();

impl super::declaration::Display {
    pub fn shows_guide(&self, name: &str) -> bool {
        self.names(&GUIDES).is_some_and(|names| names.contains(&name))
    }
}
