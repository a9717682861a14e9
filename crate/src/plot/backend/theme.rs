//! Colours, for light paper and for dark.

/// A colour with an opacity.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Ink {
    /// 0xRRGGBB.
    pub rgb: u32,
    pub opacity: f64,
}

impl Ink {
    pub fn solid(rgb: u32) -> Self {
        Self { rgb, opacity: 1.0 }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity: self.opacity * opacity, ..self }
    }

    /// `share` of the way from this colour to the other.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let share = share.clamp(0.0, 1.0);
        let from = self.rgb.to_be_bytes().map(f64::from);
        let to = other.rgb.to_be_bytes().map(f64::from);
        let channel = |i: usize| (from[i] + share * (to[i] - from[i])).round() as u8;
        Self { rgb: u32::from_be_bytes(std::array::from_fn(channel)), ..self }
    }
}

/// The ground is nearly grey, so that colour always means a method.
pub(crate) struct Theme {
    pub paper: Ink,
    pub text: Ink,
    /// For tick labels, remarks and guide lines.
    pub muted: Ink,
    pub grid: Ink,
    /// The lowest ground of a landscape.
    pub valley: Ink,
    /// The highest ground of a landscape.
    pub peak: Ink,
    /// A wash over the feasible set.
    pub feasible: Ink,
}

impl Theme {
    pub fn new(dark: bool) -> Self {
        let light_or_dark = |on_light: u32, on_dark: u32| Ink::solid(if dark { on_dark } else { on_light });
        Self {
            paper: light_or_dark(0xFFFFFF, 0x16181D),
            text: light_or_dark(0x1F2328, 0xE6E4DF),
            muted: light_or_dark(0x5F6670, 0xA3A7AF),
            grid: light_or_dark(0xEAEBED, 0x2B2F37),
            valley: light_or_dark(0xFFFEFA, 0x12141A),
            peak: light_or_dark(0xC3CAD3, 0x464E5C),
            feasible: Ink::solid(0x3FA070).faded(0.1),
        }
    }
}
