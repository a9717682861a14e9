//! A wrapper that corrects what a backend says about sizes, and passes all drawing on to it.

use super::pen::text_width;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};

/// A backend that reports the figure's size in units, and measures text as the layout does.
///
/// plotters clamps all drawing to the size that a backend reports, and the canvas backend reports the
/// canvas's own size, whatever the scale of its context. In a browser, plotters would measure each label
/// by adding it to the DOM.
pub(crate) struct Resized<DB> {
    pub backend: DB,
    pub size: (u32, u32),
}

type Drawn<DB, T = ()> = Result<T, DrawingErrorKind<<DB as DrawingBackend>::ErrorType>>;

impl<DB: DrawingBackend> DrawingBackend for Resized<DB> {
    type ErrorType = DB::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<DB, (u32, u32)> {
        Ok((text_width(text, style.size()) as u32, style.size() as u32))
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
