//! What a projector finds, and its form between threads.

use super::heights::Heights;

/// An iterate, as the plane shows it.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    pub k: f64,
    /// Of its projection.
    pub place: [f64; 2],
    /// F at the iterate itself. The iterate may lie off the plane, so this can differ from F at its projection.
    pub objective: f64,
    pub distance_off: f64,
}

/// F on a rectangle of the plane, with the runs projected onto it.
#[derive(Clone)]
pub(crate) struct Plane {
    /// The share of the kept iterates' squared distances from the origin that lies in the plane.
    pub share: f64,
    /// The view that holds every path.
    pub usual_view: [f64; 4],
    /// One a run.
    pub paths: Vec<Vec<Stop>>,
    /// F, without any constraint.
    pub heights: Heights,
}

impl Plane {
    /// Whether F at an iterate's projection differs too much from F at the iterate. `floor` is the lowest F of any
    /// iterate.
    #[cfg(feature = "plot")]
    pub fn is_off(&self, stop: &Stop, floor: f64) -> bool {
        const UNSEEN_SHARE: f64 = 2e-3;
        const MOST_ERROR: f64 = 0.25;
        let [left, right, ..] = self.usual_view;
        let error = (self.heights.at(stop.place) - stop.objective).abs();
        let is_right = error <= MOST_ERROR * (stop.objective - floor);
        stop.distance_off > UNSEEN_SHARE * (right - left) && !is_right
    }

    pub fn encode(&self) -> Vec<f64> {
        let mut encoded = vec![self.share];
        encoded.extend(self.usual_view);
        for path in &self.paths {
            encoded.push(path.len() as f64);
            for &Stop { k, place: [u, v], objective, distance_off } in path {
                encoded.extend([k, u, v, objective, distance_off]);
            }
        }
        encoded.extend(self.heights.encode());
        encoded
    }

    pub fn decode(encoded: &[f64], runs: usize) -> Option<Self> {
        let (&share, rest) = encoded.split_first()?;
        let (&usual_view, mut rest) = rest.split_first_chunk()?;
        let stop = |&[k, u, v, objective, distance_off]: &[f64; 5]| Stop {
            k,
            place: [u, v],
            objective,
            distance_off,
        };
        let mut paths = Vec::new();
        for _ in 0..runs {
            let (&length, after_length) = rest.split_first()?;
            let path;
            (path, rest) = after_length.split_at_checked(5 * length as usize)?;
            paths.push(path.as_chunks().0.iter().map(stop).collect());
        }
        Some(Self { share, usual_view, paths, heights: Heights::decode(rest)? })
    }
}
