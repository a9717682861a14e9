//! Everything that touches plotters' own types.

use super::axis::{Axis, Frame};
use super::pen::{Align, FONT_SIZE, Pen, Sheet};
use super::theme::{Ink, Theme};
use super::{Figure, Layer, Point, Subject};
use plotters::coord::Shift;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingErrorKind};

/// plotters rounds to whole units, so a figure is drawn this much larger and scaled down to look smooth.
pub const UNITS_PER_PIXEL: f64 = 4.0;
const FONT: &str = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
/// plotters' SVG backend divides font sizes by this.
const SVG_FONT_DIVISOR: f64 = 1.24;

/// Draws on `backend`, whose coordinates must run to [`UNITS_PER_PIXEL`] times the figure's size.
pub fn draw<DB: DrawingBackend>(backend: DB, subject: Subject, figure: &Figure) -> Option<Frame> {
    draw_with_font_scale(backend, subject, figure, 1.0)
}

fn draw_with_font_scale<DB: DrawingBackend>(
    backend: DB,
    subject: Subject,
    figure: &Figure,
    font_scale: f64,
) -> Option<Frame> {
    let (width, height) = (figure.width.clamp(120.0, 8000.0), figure.height.clamp(60.0, 8000.0));
    let size = (units(width) as u32, units(height) as u32);
    let pen = Plotter { area: Resized { backend, size }.into_drawing_area(), font_scale };
    let sheet = Sheet { pen: &pen, theme: Theme::new(figure.dark), width, height };
    if figure.layer != Layer::Paths {
        sheet.rectangle((0.0, 0.0), (width, height), sheet.theme.paper);
    }
    super::render(&sheet, subject, figure)
}

/// The figure as a standalone SVG document.
pub fn svg(subject: Subject, figure: &Figure) -> String {
    let (mut document, size) = (String::new(), (units(figure.width) as u32, units(figure.height) as u32));
    draw_with_font_scale(SVGBackend::with_string(&mut document, size), subject, figure, SVG_FONT_DIVISOR);
    let drawn = format!("width=\"{}\" height=\"{}\"", size.0, size.1);
    let shown = format!(
        "width=\"{}\" height=\"{}\" stroke-linejoin=\"round\" stroke-linecap=\"round\"",
        figure.width, figure.height
    );
    document.replacen(&drawn, &shown, 1)
}

fn units(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

fn place((x, y): Point) -> BackendCoord {
    (units(x), units(y))
}

fn color(Ink(rgb, opacity): Ink) -> RGBAColor {
    let [_, red, green, blue] = rgb.to_be_bytes();
    RGBAColor(red, green, blue, opacity)
}

fn stroke(ink: Ink, width: f64) -> ShapeStyle {
    ShapeStyle::from(color(ink)).stroke_width(units(width) as u32)
}

/// An axis and the most ticks that it has room for.
struct Ticked(Axis, usize);

impl Ranged for Ticked {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.0.share(*value) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.0.ticks(self.1) }
    }

    fn range(&self) -> std::ops::Range<f64> {
        self.0.low..self.0.high
    }
}

impl ValueFormatter<f64> for Ticked {
    fn format_ext(&self, tick: &f64) -> String {
        self.0.label(*tick)
    }
}

struct Plotter<DB: DrawingBackend> {
    area: DrawingArea<DB, Shift>,
    font_scale: f64,
}

impl<DB: DrawingBackend> Plotter<DB> {
    fn font(&self, size: f64, ink: Ink) -> TextStyle<'static> {
        (FONT, size * UNITS_PER_PIXEL * self.font_scale).into_font().color(&color(ink))
    }
}

// A mark that a backend fails to draw is not worth losing the figure for, so errors are dropped.
impl<DB: DrawingBackend> Pen for Plotter<DB> {
    fn axes(&self, frame: &Frame, ticks: [usize; 2], grid: Ink, labels: Ink, has_x_labels: bool) {
        let (width, height) = self.area.dim_in_pixel();
        let below = height as i32 - units(frame.bottom());
        let chart = ChartBuilder::on(&self.area)
            .margin_top(units(frame.top))
            .margin_right(width as i32 - units(frame.right()))
            .margin_bottom(if has_x_labels { 0 } else { below })
            .x_label_area_size(if has_x_labels { below } else { 0 })
            .y_label_area_size(units(frame.left))
            .build_cartesian_2d(Ticked(frame.x, ticks[0]), Ticked(frame.y, ticks[1]));
        let Ok(mut chart) = chart else { return };
        let _ = chart
            .configure_mesh()
            .bold_line_style(stroke(grid, 1.0))
            .axis_style(TRANSPARENT)
            .set_all_tick_mark_size(units(3.0))
            .label_style(self.font(FONT_SIZE, labels))
            .draw();
    }

    fn line(&self, points: &[Point], ink: Ink, width: f64) {
        let path: Vec<_> = points.iter().copied().map(place).collect();
        let _ = self.area.draw(&PathElement::new(path, stroke(ink, width)));
    }

    fn fill(&self, points: &[Point], ink: Ink) {
        let _ =
            self.area.draw(&Polygon::new(points.iter().copied().map(place).collect::<Vec<_>>(), color(ink)));
    }

    fn disc(&self, centre: Point, radius: f64, ink: Ink) {
        let _ = self.area.draw(&Circle::new(place(centre), units(radius), color(ink).filled()));
    }

    fn text(&self, text: &str, at: Point, size: f64, ink: Ink, align: Align) {
        let side = match align {
            Align::Left => HPos::Left,
            Align::Centre => HPos::Center,
            Align::Right => HPos::Right,
        };
        // XML has no way to write control characters.
        let text = text.replace(char::is_control, " ");
        let _ =
            self.area.draw_text(&text, &self.font(size, ink).pos(Pos::new(side, VPos::Center)), place(at));
    }
}

/// A backend that reports the figure's size in units, and never measures text through the DOM.
struct Resized<DB> {
    backend: DB,
    size: (u32, u32),
}

type Drawn<DB, T = ()> = Result<T, DrawingErrorKind<<DB as DrawingBackend>::ErrorType>>;

impl<DB: DrawingBackend> DrawingBackend for Resized<DB> {
    type ErrorType = DB::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<DB, (u32, u32)> {
        Ok((super::pen::text_width(text, style.size()) as u32, style.size() as u32))
    }

    fn ensure_prepared(&mut self) -> Drawn<DB> {
        self.backend.ensure_prepared()
    }

    fn present(&mut self) -> Drawn<DB> {
        self.backend.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, color: BackendColor) -> Drawn<DB> {
        self.backend.draw_pixel(point, color)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn<DB> {
        self.backend.draw_line(from, to, style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn<DB> {
        self.backend.draw_path(path, style)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn<DB> {
        self.backend.fill_polygon(path, style)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn<DB> {
        self.backend.draw_circle(centre, radius, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn<DB> {
        self.backend.draw_text(text, style, at)
    }
}
