use crate::plot::axes::axis::Axis;
use crate::plot::axes::frame::Frame;
use crate::plot::landscape::contours::{LEVELS, levels};

#[test]
fn levels_ignore_undefined_parts_and_poles() {
    let values: Vec<_> = (0..1000).map(f64::from).chain([f64::NAN; 500]).chain([1e200]).collect();
    let levels = levels(&values);
    assert_eq!(levels.len(), LEVELS);
    assert!(levels.iter().all(|level| (0.0..1000.0).contains(level)));
}

#[test]
fn a_flat_function_has_no_levels() {
    assert!(levels(&[1.0; 100]).is_empty());
}

#[test]
fn a_diverging_path_is_drawn_only_where_it_went() {
    let side = Axis::linear([-150.0, 150.0]);
    let frame = Frame { left: 50.0, top: 8.0, width: 400.0, height: 400.0, x: side, y: side };
    let distances = || (1..100).map(|power| 3.7f64.powi(power));
    let mut drawn = 0;
    for from in distances() {
        for to in distances() {
            let Some(ends) = frame.clip(frame.pixel((from, from)), frame.pixel((-to, -to))) else { continue };
            drawn += 1;
            for (x, y) in ends {
                let across = x - frame.left;
                let up = frame.bottom() - y;
                assert!((across - up).abs() < 0.5, "({x}, {y}) is off the diagonal");
                assert!(frame.holds((x, y)), "({x}, {y}) is outside the frame");
            }
        }
    }
    assert!(drawn > 1000);
}
