//! A figure as LaTeX. The runs are plots of a pgfplots axis, in the data's own units, and the rest is TikZ.

use super::axes::axis::Axis;
use super::axes::frame::{Frame, Point};
use super::backend::dashes::pattern;
use super::backend::pen::{Align, FONT_SIZE, Mesh, Pen};
use super::backend::theme::{Ink, Theme};
use super::display::{DASHES, Display};
use super::figure::{Figure, Subject};
use super::marks::sheet::Sheet;
use super::render::render;
use crate::lab::study::escaped;
use std::cell::RefCell;

/// At this scale a label is as wide in `\scriptsize` as the layout expects.
const POINTS_PER_PIXEL: f64 = 0.64;
/// TeX's memory is small, so a point this close to the last is left out. In pixels.
const LEAST_MOVE: f64 = 0.3;

#[derive(Default)]
struct Page {
    source: String,
    defined_colors: Vec<u32>,
    /// The last pair of axes, with its environment so far. It is written last, so that the runs lie on top.
    axes: Option<(Frame, String)>,
}

struct TexPen {
    page: RefCell<Page>,
    /// Of the methods.
    colors: Vec<u32>,
    has_dashes: bool,
}

/// The contents of a scope whose unit is 1pt, and whose origin is the figure's top left.
pub(crate) fn pgfplots(subject: Subject, figure: &Figure, display: &Display) -> String {
    let pen =
        TexPen { page: RefCell::default(), colors: subject.colors(), has_dashes: display.flag(&DASHES) };
    let (width, height) = (figure.width.clamp(120.0, 8000.0), figure.height.clamp(60.0, 8000.0));
    render(&Sheet { pen: &pen, theme: Theme::new(false), display, width, height }, subject, figure);
    pen.close_axes();
    pen.page.into_inner().source
}

fn length(pixels: f64) -> String {
    format!("{:.2}pt", POINTS_PER_PIXEL * pixels)
}

fn place((x, y): Point) -> String {
    format!("({:.2},{:.2})", POINTS_PER_PIXEL * x, -POINTS_PER_PIXEL * y)
}

fn thinned(points: &[Point], least_move: f64) -> Vec<Point> {
    let mut kept = points.to_vec();
    kept.dedup_by(|next, last| libm::hypot(next.0 - last.0, next.1 - last.1) <= least_move);
    kept
}

/// A few a line, since TeX reads only so long a line.
fn joined(words: impl Iterator<Item = String>, separator: &str) -> String {
    let lines: Vec<_> = words.collect::<Vec<_>>().chunks(6).map(|line| line.join(separator)).collect();
    lines.join(&format!("{separator}\n"))
}

/// A place on an axis, in the data's units.
fn datum(axis: &Axis, at: f64) -> String {
    if axis.is_log() {
        return format!("{:.5}e{}", libm::pow(10.0, at - at.floor()), at.floor());
    }
    format!("{at:.7e}")
}

/// `name` is x or y.
fn axis_options(name: char, axis: &Axis) -> String {
    let mode = if axis.is_log() { "log" } else { "normal" };
    format!("{name}mode={mode}, {name}min={}, {name}max={}", datum(axis, axis.low), datum(axis, axis.high))
}

impl TexPen {
    fn write(&self, command: String) {
        self.page.borrow_mut().source += &(command + "\n");
    }

    /// Defines the colour when it is first used.
    fn style(&self, ink: Ink) -> String {
        let name = format!("ink{:06X}", ink.rgb);
        if !self.page.borrow().defined_colors.contains(&ink.rgb) {
            self.page.borrow_mut().defined_colors.push(ink.rgb);
            self.write(format!("\\definecolor{{{name}}}{{HTML}}{{{:06X}}}", ink.rgb));
        }
        if ink.opacity < 1.0 { format!("{name}, opacity={:.2}", ink.opacity) } else { name }
    }

    fn stroke(&self, ink: Ink, width: f64) -> String {
        let mut stroke = format!("{}, line width={}", self.style(ink), length(width));
        if let Some(pattern) = pattern(&self.colors, ink).filter(|_| self.has_dashes) {
            let parts =
                pattern.chunks(2).map(|pair| format!("on {} off {}", length(pair[0]), length(pair[1])));
            stroke += &format!(", dash pattern={}", parts.collect::<Vec<_>>().join(" "));
        }
        stroke
    }

    fn close_axes(&self) {
        let axes = self.page.borrow_mut().axes.take();
        if let Some((_, environment)) = axes.filter(|(_, environment)| environment.contains("\\addplot")) {
            self.write(environment + "\\end{axis}");
        }
    }
}

impl Pen for TexPen {
    fn mesh(&self, frame: &Frame, mesh: &Mesh) {
        self.close_axes();
        for tick in frame.x.ticks(mesh.most_x_ticks) {
            let (x, _) = frame.pixel((tick, frame.y.low));
            self.line(&[(x, frame.top), (x, frame.bottom())], mesh.grid_ink, 1.0);
            if mesh.has_x_labels {
                self.text(
                    &frame.x.label(tick),
                    (x, frame.bottom() + 11.0),
                    FONT_SIZE,
                    mesh.label_ink,
                    Align::Centre,
                );
            }
        }
        for tick in frame.y.ticks(mesh.most_y_ticks) {
            let (_, y) = frame.pixel((frame.x.low, tick));
            self.line(&[(frame.left, y), (frame.right(), y)], mesh.grid_ink, 1.0);
            self.text(&frame.y.label(tick), (frame.left - 5.0, y), FONT_SIZE, mesh.label_ink, Align::Right);
        }
        let environment = format!(
            "\\begin{{axis}}[at={{({},{})}}, anchor=north west, scale only axis, hide axis, width={}, height={},\n{},\n{}]\n",
            length(frame.left),
            length(-frame.top),
            length(frame.width),
            length(frame.height),
            axis_options('x', &frame.x),
            axis_options('y', &frame.y),
        );
        self.page.borrow_mut().axes = Some((*frame, environment));
    }

    fn line(&self, points: &[Point], ink: Ink, width: f64) {
        let points = thinned(points, LEAST_MOVE);
        if points.len() < 2 || ink.opacity == 0.0 {
            return;
        }
        let stroke = self.stroke(ink, width);
        let is_run = points.len() > 2 && self.colors.contains(&ink.rgb);
        if let Some((frame, environment)) = &mut self.page.borrow_mut().axes
            && is_run
            && points.iter().all(|&point| frame.holds(point))
        {
            let in_units = |&(x, y): &Point| {
                let (x, y) = frame.point_at(x - frame.left, y - frame.top);
                format!("({},{})", datum(&frame.x, x), datum(&frame.y, y))
            };
            *environment += &format!(
                "\\addplot[{stroke}] coordinates {{\n{}}};\n",
                joined(points.iter().map(in_units), " ")
            );
            return;
        }
        self.write(format!("\\draw[{stroke}] {};", joined(points.into_iter().map(place), "--")));
    }

    fn dashed_line(&self, [from, to]: [Point; 2], ink: Ink, width: f64) {
        self.write(format!("\\draw[{}, dashed] {}--{};", self.stroke(ink, width), place(from), place(to)));
    }

    fn fill(&self, points: &[Point], ink: Ink) {
        if !points.is_empty() {
            let outline = joined(thinned(points, 0.0).into_iter().map(place), "--");
            self.write(format!("\\fill[{}] {outline}--cycle;", self.style(ink)));
        }
    }

    fn disc(&self, centre: Point, radius: f64, ink: Ink) {
        self.write(format!(
            "\\fill[{}] {} circle[radius={}];",
            self.style(ink),
            place(centre),
            length(radius)
        ));
    }

    fn text(&self, text: &str, at: Point, size: f64, ink: Ink, align: Align) {
        let anchor = match align {
            Align::Left => "mid west",
            Align::Centre => "mid",
            Align::Right => "mid east",
        };
        let font = if size > FONT_SIZE + 1.0 { "footnotesize" } else { "scriptsize" };
        let options = format!("{}, anchor={anchor}, inner sep=0, font=\\{font}", self.style(ink));
        self.write(format!("\\node[{options}] at {} {{{}}};", place(at), escaped(text)));
    }
}
