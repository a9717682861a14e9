//! The residuals of the problems of a fixed size that hold no table of data.

use super::dual::Dual;
use std::f64::consts::TAU;

pub fn freudenstein_roth(x: &[Dual], i: usize) -> Dual {
    match i {
        1 => -13.0 + x[0] + ((5.0 - x[1]) * x[1] - 2.0) * x[1],
        _ => -29.0 + x[0] + ((x[1] + 1.0) * x[1] - 14.0) * x[1],
    }
}

pub fn powell_badly_scaled(x: &[Dual], i: usize) -> Dual {
    match i {
        1 => 1e4 * x[0] * x[1] - 1.0,
        _ => (-x[0]).exp() + (-x[1]).exp() - 1.0001,
    }
}

pub fn brown_badly_scaled(x: &[Dual], i: usize) -> Dual {
    match i {
        1 => x[0] - 1e6,
        2 => x[1] - 2e-6,
        _ => x[0] * x[1] - 2.0,
    }
}

pub fn beale(x: &[Dual], i: usize) -> Dual {
    match i {
        1 => 1.5 - x[0] * (1.0 - x[1]),
        2 => 2.25 - x[0] * (1.0 - x[1].squared()),
        _ => 2.625 - x[0] * (1.0 - x[1].cubed()),
    }
}

pub fn jennrich_sampson(x: &[Dual], i: usize) -> Dual {
    let i = i as f64;
    2.0 + 2.0 * i - ((i * x[0]).exp() + (i * x[1]).exp())
}

pub fn helical_valley(x: &[Dual], i: usize) -> Dual {
    match i {
        1 => {
            // The paper's θ runs from −¼ to ¾ of a turn.
            let turns = x[1].atan2(x[0]) / TAU;
            let theta = if turns.value < -0.25 { turns + 1.0 } else { turns };
            10.0 * (x[2] - 10.0 * theta)
        }
        2 => 10.0 * ((x[0].squared() + x[1].squared()).sqrt() - 1.0),
        _ => x[2],
    }
}

pub fn gulf(x: &[Dual], i: usize) -> Dual {
    let t = i as f64 / 100.0;
    let y = 25.0 + libm::pow(-50.0 * libm::log(t), 2.0 / 3.0);
    let power = (x[2] * (y - x[1]).abs().ln()).exp();
    (-power / x[0]).exp() - t
}

pub fn box_3d(x: &[Dual], i: usize) -> Dual {
    let t = 0.1 * i as f64;
    (-t * x[0]).exp() - (-t * x[1]).exp() - x[2] * (libm::exp(-t) - libm::exp(-10.0 * t))
}

pub fn wood(x: &[Dual], i: usize) -> Dual {
    match i {
        1 => 10.0 * (x[1] - x[0].squared()),
        2 => 1.0 - x[0],
        3 => 90f64.sqrt() * (x[3] - x[2].squared()),
        4 => 1.0 - x[2],
        5 => 10f64.sqrt() * (x[1] + x[3] - 2.0),
        _ => (x[1] - x[3]) / 10f64.sqrt(),
    }
}

pub fn brown_dennis(x: &[Dual], i: usize) -> Dual {
    let t = i as f64 / 5.0;
    (x[0] + t * x[1] - libm::exp(t)).squared() + (x[2] + x[3] * libm::sin(t) - libm::cos(t)).squared()
}

pub fn biggs_exp6(x: &[Dual], i: usize) -> Dual {
    let t = 0.1 * i as f64;
    let y = libm::exp(-t) - 5.0 * libm::exp(-10.0 * t) + 3.0 * libm::exp(-4.0 * t);
    x[2] * (-t * x[0]).exp() - x[3] * (-t * x[1]).exp() + x[5] * (-t * x[4]).exp() - y
}
