//! The figures of a study. `plots` says which of them each kind of study has.

mod basins;
mod cells;
mod comparisons;
mod families;
mod heat_map;
pub(crate) mod plots;
mod quartiles;
mod sweeps;
mod win_map;
