//! The 35 problems of Jorge J. Moré, Burton S. Garbow and Kenneth E. Hillstrom, Testing Unconstrained Optimization
//! Software, ACM Transactions on Mathematical Software 7, 1981. Each f is a sum of squared residuals.

mod dual;
mod fits;
mod list;
mod scalable;
mod small;
mod squares;

pub(crate) use list::{COLLECTION, Entry, NAMES};
