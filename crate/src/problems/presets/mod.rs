//! The built-in problems, one to a file, and the list of every kind of problem.

use self::experiments::{convex, nonconvex, recovery};
use super::recipe::ProblemSpec;
use super::typed;

mod bb_cycle;
mod beale;
mod box_qp;
mod constrained;
mod custom;
mod double_well;
mod experiments;
mod himmelblau;
mod huber;
mod lasso;
mod matrix_completion;
mod quadratic;
mod recommender;
mod regression;
mod robust_regression;
mod rosenbrock;
mod saddle;
mod sparse_lasso;
mod sparse_logistic;
mod standard_set;
mod symmetric_factorization;
mod three_grounds;

/// Every kind of problem, in the order that the page shows them.
pub static PROBLEMS: &[&ProblemSpec] = &[
    &three_grounds::DOME,
    &three_grounds::BOWL,
    &three_grounds::WELL,
    &rosenbrock::SPEC,
    &double_well::SPEC,
    &symmetric_factorization::SPEC,
    &box_qp::SPEC,
    &matrix_completion::SPEC,
    &lasso::SPEC,
    &constrained::SPEC,
    &saddle::SPEC,
    &himmelblau::SPEC,
    &beale::SPEC,
    &quadratic::SPEC,
    &huber::SPEC,
    &bb_cycle::SPEC,
    &recommender::SPEC,
    &sparse_lasso::SPEC,
    &sparse_logistic::SPEC,
    &robust_regression::SPEC,
    &standard_set::SPEC,
    &nonconvex::SPARSE_PCA,
    &nonconvex::NMF,
    &nonconvex::PHASE_RETRIEVAL,
    &nonconvex::CUBIC,
    &nonconvex::NETWORK,
    &recovery::DEBLURRING,
    &recovery::TV_REGRESSION,
    &recovery::SLOPE,
    &recovery::NUCLEAR_COMPLETION,
    &convex::WORST_CASE,
    &convex::LOG_SUM_EXP,
    &convex::MARKOWITZ,
    &convex::QUADRATIC_OVER_LINEAR,
    &convex::ENTROPY_DUAL,
    &convex::DUAL_SVM,
    &convex::SHORTEST_CURVE,
    &convex::INFORMATION_MATRIX,
    &typed::SPEC,
    &regression::SPEC,
    &custom::SPEC,
];
