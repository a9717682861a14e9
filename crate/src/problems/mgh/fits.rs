//! The residuals of the problems that fit a model to a table of data.

use super::dual::Dual;

pub fn bard(x: &[Dual], i: usize) -> Dual {
    const Y: [f64; 15] =
        [0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.10, 4.39];
    let u = i as f64;
    let v = 16.0 - u;
    Y[i - 1] - (x[0] + u / (v * x[1] + u.min(v) * x[2]))
}

pub fn gaussian(x: &[Dual], i: usize) -> Dual {
    // The data are symmetric about the eighth point.
    const FROM_CENTRE: [f64; 8] = [0.3989, 0.3521, 0.2420, 0.1295, 0.0540, 0.0175, 0.0044, 0.0009];
    let t = (8.0 - i as f64) / 2.0;
    x[0] * (-x[1] * (t - x[2]).squared() / 2.0).exp() - FROM_CENTRE[i.abs_diff(8)]
}

pub fn meyer(x: &[Dual], i: usize) -> Dual {
    const Y: [u16; 16] = [
        34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872,
    ];
    let t = 45.0 + 5.0 * i as f64;
    x[0] * (x[1] / (t + x[2])).exp() - f64::from(Y[i - 1])
}

pub fn kowalik_osborne(x: &[Dual], i: usize) -> Dual {
    const Y: [f64; 11] =
        [0.1957, 0.1947, 0.1735, 0.1600, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246];
    const U: [f64; 11] = [4.0, 2.0, 1.0, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625];
    let u = U[i - 1];
    Y[i - 1] - x[0] * (u * u + u * x[1]) / (u * u + u * x[2] + x[3])
}

pub fn osborne_1(x: &[Dual], i: usize) -> Dual {
    const THOUSANDTHS: [u16; 33] = [
        844, 908, 932, 936, 925, 908, 881, 850, 818, 784, 751, 718, 685, 658, 628, 603, 580, 558, 538, 522,
        506, 490, 478, 467, 457, 448, 438, 431, 424, 420, 414, 411, 406,
    ];
    let y = f64::from(THOUSANDTHS[i - 1]) / 1000.0;
    let t = 10.0 * (i - 1) as f64;
    y - (x[0] + x[1] * (-t * x[3]).exp() + x[2] * (-t * x[4]).exp())
}

pub fn osborne_2(x: &[Dual], i: usize) -> Dual {
    const THOUSANDTHS: [u16; 65] = [
        1366, 1191, 1112, 1013, 991, 885, 831, 847, 786, 725, 746, 679, 608, 655, 616, 606, 602, 626, 651,
        724, 649, 649, 694, 644, 624, 661, 612, 558, 533, 495, 500, 423, 395, 375, 372, 391, 396, 405, 428,
        429, 523, 562, 607, 653, 672, 708, 633, 668, 645, 632, 591, 559, 597, 625, 739, 710, 729, 720, 636,
        581, 428, 292, 162, 98, 54,
    ];
    let y = f64::from(THOUSANDTHS[i - 1]) / 1000.0;
    let t = (i - 1) as f64 / 10.0;
    let bump = |j: usize| x[j] * (-(t - x[j + 7]).squared() * x[j + 4]).exp();
    y - (x[0] * (-t * x[4]).exp() + bump(1) + bump(2) + bump(3))
}
