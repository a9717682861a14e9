//! A figure as LaTeX: a pgfplots `axis` that holds the runs as data, with TikZ for the rest.

mod axis;
mod pen;

pub(crate) use pen::pgfplots;
