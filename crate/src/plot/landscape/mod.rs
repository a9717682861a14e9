//! Pictures of the objective: its graph, its contours or its surface. `terrain` chooses among them.

mod contour_map;
pub(crate) mod contours;
pub(crate) mod field;
mod graph;
mod plane;
mod surface;
pub(crate) mod terrain;
pub(crate) mod thinning;
pub(crate) mod view;
