//! Fewer points for the same contours, for an output whose memory is small.

use super::contours::Ring;
use crate::plot::axes::frame::Point;

/// A contour may be moved by this many pixels, and by the second number if it must.
const TOLERANCES: [f64; 2] = [0.25, 0.7];

fn distance_to_segment((x, y): Point, from: Point, to: Point) -> f64 {
    let along = (to.0 - from.0, to.1 - from.1);
    let share = ((x - from.0) * along.0 + (y - from.1) * along.1) / (along.0 * along.0 + along.1 * along.1);
    // The ends of a closed ring coincide.
    let share = if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) };
    libm::hypot(x - from.0 - share * along.0, y - from.1 - share * along.1)
}

/// The algorithm of Douglas and Peucker.
pub(crate) fn simplified(line: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept = line[..line.len().min(1)].to_vec();
    let mut from = 0;
    let mut ends = vec![line.len().saturating_sub(1)];
    while let Some(&to) = ends.last().filter(|&&to| to > from) {
        let strays =
            (from + 1..to).map(|index| (index, distance_to_segment(line[index], line[from], line[to])));
        match strays.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, distance)| distance > tolerance) {
            Some((farthest, _)) => ends.push(farthest),
            None => {
                kept.push(line[to]);
                from = to;
                ends.pop();
            }
        }
    }
    kept
}

/// The rings of each level, with at most `most_points` in all. Where straightening is not enough, levels are left out.
pub(super) fn thinned(contours: &[Vec<Ring>], most_points: usize) -> Vec<Vec<Ring>> {
    let fits = |contours: &[Vec<Ring>]| contours.iter().flatten().map(Vec::len).sum::<usize>() <= most_points;
    let mut kept: Vec<Vec<Ring>> = Vec::new();
    for tolerance in TOLERANCES {
        let of_level = |rings: &Vec<Ring>| {
            rings.iter().map(|ring| simplified(ring, tolerance)).filter(|ring| ring.len() > 3).collect()
        };
        kept = contours.iter().map(of_level).collect();
        if fits(&kept) {
            break;
        }
    }
    while !fits(&kept) {
        kept = kept.into_iter().skip(1).step_by(2).collect();
    }
    kept
}

#[test]
fn a_thinned_circle_stays_near_itself_and_a_budget_is_kept() {
    let on_circle = |step: u32| libm::sincos(std::f64::consts::TAU * f64::from(step % 500) / 500.0);
    let circle: Ring = (0..=500).map(on_circle).map(|(y, x)| (100.0 * x, 100.0 * y)).collect();
    let kept = simplified(&circle, 0.25);
    let is_near =
        |&point: &Point| kept.windows(2).any(|ends| distance_to_segment(point, ends[0], ends[1]) <= 0.25);
    assert!(kept.len() < 70 && circle.iter().all(is_near));

    let levels = thinned(&vec![vec![circle]; 15], 200);
    assert!(!levels.is_empty() && levels.iter().flatten().flatten().count() <= 200);
}
