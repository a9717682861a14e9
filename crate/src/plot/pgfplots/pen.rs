//! A pen that writes LaTeX. What it draws in a pair of axes is placed by them, and so follows if an author resizes them.

use super::axis::{self, POINTS_PER_PIXEL, coordinates, length};
use crate::lab::study::{engine_note, escaped};
use crate::plot::axes::frame::{Frame, Point};
use crate::plot::backend::dashes::{OTHER_COLORS, pattern};
use crate::plot::backend::pen::{Align, FONT_SIZE, Mesh, Pen};
use crate::plot::backend::theme::{Ink, Theme};
use crate::plot::display::{DASHES, Display};
use crate::plot::figure::{Figure, Subject};
use crate::plot::landscape::thinning::simplified;
use crate::plot::marks::sheet::Sheet;
use crate::plot::render::render;
use std::cell::RefCell;

/// TeX's memory is small, so a line that is no run may be moved by this many pixels to save points.
const TOLERANCE: f64 = 0.1;

/// A TikZ path, whose points are written once it is known what places them.
struct Path {
    opening: String,
    points: Vec<Point>,
    closing: String,
}

impl Path {
    /// A few points a line, since TeX reads only so long a line.
    fn written(&self, separator: &str, place: &dyn Fn(Point) -> String) -> String {
        let mut source = self.opening.clone();
        for (index, &point) in self.points.iter().enumerate() {
            source += if index == 0 { "" } else { separator };
            source += if index % 6 == 5 { "\n" } else { "" };
            source += &place(point);
        }
        source + &self.closing + ";\n"
    }
}

#[derive(Default)]
struct Page {
    defined_colors: Vec<u32>,
    /// What was drawn before any axes: the ground under the first, or the whole of a figure that has none.
    ground: Vec<Path>,
    /// Of the axes that are open.
    frame: Option<Frame>,
    source: String,
    /// The last dots of one run, which become one plot.
    dots: Option<Path>,
}

impl Page {
    fn write(&mut self, source: &str) {
        if let Some((dots, frame)) = self.dots.take().zip(self.frame) {
            self.source += &dots.written(" ", &|point| coordinates(&frame, point));
        }
        self.source += source;
    }

    fn add(&mut self, path: Path) {
        let Some(frame) = self.frame else { return self.ground.push(path) };
        let place = |(x, y): Point| {
            if frame.holds((x, y)) {
                return coordinates(&frame, (x, y));
            }
            // Outside the frame, a label keeps its distance from the edge.
            let edge = (x.clamp(frame.left, frame.right()), y.clamp(frame.top, frame.bottom()));
            let (across, up) = shares(&frame, edge);
            format!(
                "([shift={{({},{})}}]rel axis cs:{across:.4},{up:.4})",
                length(x - edge.0),
                length(edge.1 - y)
            )
        };
        self.write(&path.written("--", &place));
    }

    fn close_axes(&mut self) {
        let Some(frame) = self.frame else { return };
        self.write("\\end{axis}\n");
        if self.ground.is_empty() {
            return;
        }
        // In the axis itself, so many points would take TeX five times as long.
        self.source += "\\begin{pgfonlayer}{ground}\\begin{scope}[shift=(panel.south west), \
                        x=(panel.south east), y=(panel.north west)]\n";
        self.write_ground(&|point| shares(&frame, point), 4);
        self.source += "\\end{scope}\\end{pgfonlayer}\n";
    }

    fn write_ground(&mut self, place: &dyn Fn(Point) -> Point, decimals: usize) {
        for path in self.ground.drain(..) {
            self.source += &path.written("--", &|point| {
                let (x, y) = place(point);
                format!("({x:.decimals$},{y:.decimals$})")
            });
        }
    }
}

/// From the bottom left of a frame, as shares of its sides.
fn shares(frame: &Frame, (x, y): Point) -> Point {
    ((x - frame.left) / frame.width, (frame.bottom() - y) / frame.height)
}

struct TexPen {
    page: RefCell<Page>,
    /// Of the methods.
    colors: Vec<u32>,
    has_dashes: bool,
}

/// The contents of a scope whose origin is the figure's top left. The picture around it has the layer `ground` and the
/// style `panel`, and may define a style `run1`, `run2`… for each run.
pub(crate) fn pgfplots(subject: Subject, figure: &Figure, display: &Display) -> String {
    let pen =
        TexPen { page: RefCell::default(), colors: subject.colors(), has_dashes: display.flag(&DASHES) };
    let (width, height) = (figure.width.clamp(120.0, 8000.0), figure.height.clamp(60.0, 8000.0));
    render(&Sheet { pen: &pen, theme: Theme::new(false), display, width, height }, subject, figure);

    let mut page = pen.page.into_inner();
    page.close_axes();
    page.write_ground(&|(x, y)| (POINTS_PER_PIXEL * x, -POINTS_PER_PIXEL * y), 2);
    let definition = |rgb: &u32| format!("\\definecolor{{ink{rgb:06X}}}{{HTML}}{{{rgb:06X}}}\n");
    let definitions: String = page.defined_colors.iter().map(definition).collect();
    format!("{}{definitions}{}", engine_note(&page.source), page.source)
}

impl TexPen {
    fn color(&self, ink: Ink) -> String {
        let defined = &mut self.page.borrow_mut().defined_colors;
        if !defined.contains(&ink.rgb) {
            defined.push(ink.rgb);
        }
        let opacity = if ink.opacity < 1.0 { format!(", opacity={:.2}", ink.opacity) } else { String::new() };
        format!("color=ink{:06X}{opacity}", ink.rgb)
    }

    /// A run's own style comes last, so that what an author puts in it wins.
    fn styled(&self, options: String, ink: Ink) -> String {
        let run = self.colors.iter().position(|&color| color == ink.rgb);
        let own = run.map_or(String::new(), |run| format!(", /tikz/run{}/.try", run + 1));
        format!("{}{options}{own}", self.color(ink))
    }

    fn stroke(&self, ink: Ink, width: f64) -> String {
        let mut options = format!(", line width={}", length(width));
        if let Some(pattern) = pattern(&self.colors, ink).filter(|_| self.has_dashes) {
            options += ", dash pattern=";
            for pair in pattern.chunks(2) {
                options += &format!("on {} off {} ", length(pair[0]), length(pair[1]));
            }
        }
        self.styled(options, ink)
    }

    /// The frame in which these points are the data of a plot, if they are.
    fn plotted(&self, points: &[Point], ink: Ink) -> Option<Frame> {
        let is_run = self.colors.contains(&ink.rgb) || OTHER_COLORS.contains(&ink.rgb);
        self.page.borrow().frame.filter(|frame| is_run && points.iter().all(|&point| frame.holds(point)))
    }

    fn add(&self, opening: String, points: Vec<Point>, closing: &str) {
        self.page.borrow_mut().add(Path { opening, points, closing: closing.into() });
    }
}

fn plot(options: String, points: &[Point]) -> Path {
    let opening = format!("\\addplot[{options}, forget plot] coordinates {{\n");
    Path { opening, points: points.to_vec(), closing: "}".into() }
}

impl Pen for TexPen {
    fn mesh(&self, frame: &Frame, mesh: &Mesh) {
        let mut source = axis::opening(frame, mesh);
        for (label, ink) in mesh.legend {
            let key = if mesh.keys_are_areas {
                self.color(*ink) + ", fill, area legend"
            } else {
                self.stroke(*ink, 2.0)
            };
            source += &format!("\\addlegendimage{{{key}}}\\addlegendentry{{{{{}}}}}\n", escaped(label));
        }
        let mut page = self.page.borrow_mut();
        page.close_axes();
        page.frame = Some(*frame);
        page.write(&source);
    }

    fn line(&self, points: &[Point], ink: Ink, width: f64) {
        if points.len() < 2 || ink.opacity == 0.0 {
            return;
        }
        let stroke = self.stroke(ink, width);
        match self.plotted(points, ink) {
            Some(frame) => {
                let source = plot(stroke, points).written(" ", &|point| coordinates(&frame, point));
                self.page.borrow_mut().write(&source);
            }
            None => self.add(format!("\\draw[{stroke}] "), simplified(points, TOLERANCE), ""),
        }
    }

    fn dashed_line(&self, ends: [Point; 2], ink: Ink, width: f64) {
        self.add(format!("\\draw[dashed, {}] ", self.stroke(ink, width)), ends.into(), "");
    }

    fn fill(&self, points: &[Point], ink: Ink) {
        if !points.is_empty() {
            self.add(format!("\\fill[{}] ", self.color(ink)), simplified(points, 0.0), "--cycle");
        }
    }

    fn disc(&self, centre: Point, radius: f64, ink: Ink) {
        // A mark would be drawn last, over the paper that makes a larger dot hollow.
        if radius > 2.0 || self.plotted(&[centre], ink).is_none() {
            let opening = format!("\\fill[{}] ", self.styled(String::new(), ink));
            return self.add(opening, vec![centre], &format!(" circle[radius={}]", length(radius)));
        }
        let dot =
            plot(self.styled(format!(", only marks, mark size={}", length(radius - 0.3)), ink), &[centre]);
        let mut page = self.page.borrow_mut();
        match &mut page.dots {
            Some(dots) if dots.opening == dot.opening => dots.points.push(centre),
            _ => {
                page.write("");
                page.dots = Some(dot);
            }
        }
    }

    fn text(&self, text: &str, at: Point, size: f64, ink: Ink, align: Align) {
        if text.is_empty() {
            return;
        }
        let anchor = match align {
            Align::Left => "mid west",
            Align::Centre => "mid",
            Align::Right => "mid east",
        };
        let font = if size > FONT_SIZE + 1.0 { "footnotesize" } else { "scriptsize" };
        let options = self.styled(format!(", anchor={anchor}, inner sep=0, font=\\{font}"), ink);
        self.add(format!("\\node[{options}] at "), vec![at], &format!(" {{{}}}", escaped(text)));
    }

    fn writes_tex(&self) -> bool {
        true
    }
}
