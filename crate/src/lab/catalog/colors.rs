//! The colours of a figure's runs. They are given out for each figure, so that its runs always differ clearly.

use crate::core::method::Method;

/// AdaBBNC's and AdaPGNC's. Another method gets one only when the others have run out.
const RESERVED: [u32; 2] = [0xE06010, 0x1580C8];

/// These were found by a search. They read on light and dark paper, and stay apart from each other and from the
/// reserved two with every kind of colour blindness.
const SPARE: [u32; 5] = [0x10C090, 0xB81078, 0xD098C8, 0xA8B060, 0x905040];

fn rgb_distance(a: u32, b: u32) -> u32 {
    a.to_be_bytes().into_iter().zip(b.to_be_bytes()).map(|(a, b)| u32::from(a.abs_diff(b))).sum()
}

/// The free colour that is most like a method's usual one, so that it looks the same in most figures.
fn free_color(usual: u32, taken: &[u32]) -> u32 {
    let is_free = |color: &u32| !taken.contains(color);
    let spare = SPARE.into_iter().filter(is_free).min_by_key(|&color| rgb_distance(color, usual));
    // Once all are taken, dashes must tell the runs apart. A pattern belongs to a colour, so none is given twice.
    spare.or(RESERVED.into_iter().chain(usual..).find(is_free)).unwrap_or(usual)
}

impl Method {
    /// The colour of each method in a figure of them all. The first AdaBBNC and the first AdaPGNC keep theirs.
    pub fn colors(methods: &[Self]) -> Vec<u32> {
        let usual: Vec<_> = methods.iter().map(|method| method.spec().color).collect();
        let mut taken: Vec<_> = RESERVED.into_iter().filter(|color| usual.contains(color)).collect();
        let color_at = |(place, &own): (usize, &u32)| {
            if RESERVED.contains(&own) && !usual[..place].contains(&own) {
                return own;
            }
            let color = free_color(own, &taken);
            taken.push(color);
            color
        };
        usual.iter().enumerate().map(color_at).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lab::catalog::METHODS;
    use proptest::prelude::*;

    type Matrix = [[f64; 3]; 3];

    /// On linear RGB: normal sight, and then protanopia, deuteranopia and tritanopia after Machado, Oliveira and Fernandes.
    const EYES: [Matrix; 4] = [
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];
    const TO_XYZ: Matrix = [[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]];
    /// CIE76 differences, for each of those eyes. About 2.3 can just be noticed.
    const CLEARLY_APART: [f64; 4] = [40.0, 20.0, 20.0, 15.0];

    fn times(matrix: &Matrix, vector: [f64; 3]) -> [f64; 3] {
        matrix.map(|row| row.iter().zip(vector).map(|(a, b)| a * b).sum())
    }

    fn cielab(color: u32, eye: &Matrix) -> [f64; 3] {
        let [_, channels @ ..] = color.to_be_bytes().map(|byte| f64::from(byte) / 255.0);
        let linear = channels.map(|c| if c <= 0.04045 { c / 12.92 } else { ((c + 0.055) / 1.055).powf(2.4) });
        let xyz = times(&TO_XYZ, times(eye, linear).map(|c| c.clamp(0.0, 1.0)));
        let white = times(&TO_XYZ, [1.0; 3]);
        let [x, y, z] = std::array::from_fn(|i| (xyz[i] / white[i]).cbrt());
        [116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z)]
    }

    fn difference(a: u32, b: u32, eye: &Matrix) -> f64 {
        cielab(a, eye).iter().zip(cielab(b, eye)).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
    }

    fn colors_of(places: &[usize]) -> Vec<u32> {
        let method = |&place: &usize| Method::try_from_config(&METHODS[place].kind.into()).unwrap();
        Method::colors(&places.iter().map(method).collect::<Vec<_>>())
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]

        #[test]
        fn any_seven_runs_differ_clearly_to_every_eye(places in prop::collection::vec(0..METHODS.len(), 2..=7)) {
            let colors = colors_of(&places);
            for (place, &color) in colors.iter().enumerate() {
                for (&other, (eye, least)) in colors[..place].iter().flat_map(|other| {
                    EYES.iter().zip(CLEARLY_APART).map(move |limit| (other, limit))
                }) {
                    prop_assert!(difference(color, other, eye) >= least, "{color:06X} and {other:06X}");
                }
            }
            for (method, own) in RESERVED.into_iter().enumerate() {
                let first = places.iter().position(|&place| place == method);
                prop_assert!(first.is_none_or(|first| colors[first] == own));
            }
        }
    }

    #[test]
    fn no_colour_is_given_twice() {
        let colors = colors_of(&[0; 32]);
        assert!((0..32).all(|place| !colors[..place].contains(&colors[place])));
    }
}
