/// 0xRRGGBB and an opacity.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ink(pub u32, pub f64);

impl Ink {
    pub fn solid(color: u32) -> Self {
        Self(color, 1.0)
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self(self.0, self.1 * opacity)
    }

    /// `share` of the way from this colour to the other.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let (from, to) = (self.0.to_be_bytes(), other.0.to_be_bytes());
        let channel = |i: usize| {
            (f64::from(from[i]) + share.clamp(0.0, 1.0) * (f64::from(to[i]) - f64::from(from[i]))).round()
                as u8
        };
        Self(u32::from_be_bytes(std::array::from_fn(channel)), self.1)
    }
}

/// The ground is nearly grey, so that colour always means a method.
pub(super) struct Theme {
    pub paper: Ink,
    pub text: Ink,
    pub muted: Ink,
    pub grid: Ink,
    pub valley: Ink,
    pub peak: Ink,
    pub feasible: Ink,
}

impl Theme {
    pub fn new(dark: bool) -> Self {
        let colors = if dark {
            [0x16181D, 0xE6E4DF, 0xA3A7AF, 0x2B2F37, 0x12141A, 0x464E5C]
        } else {
            [0xFFFFFF, 0x1F2328, 0x5F6670, 0xEAEBED, 0xFFFEFA, 0xC3CAD3]
        };
        let [paper, text, muted, grid, valley, peak] = colors.map(Ink::solid);
        Self { paper, text, muted, grid, valley, peak, feasible: Ink(0x3FA070, 0.1) }
    }
}
