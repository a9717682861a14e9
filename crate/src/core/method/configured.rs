use super::about::About;
use super::algorithm::{Algorithm, Cloned, Stepsizes};
use crate::core::problem::Hints;
use crate::core::range::Range;
use crate::core::refusal::{Fault, Refusal, refusal};
use crate::core::rule::Rule;
use crate::core::text::count;
use std::any::Any;
use std::fmt;
use std::sync::Arc;

/// For one run's vectors; well inside the 4 GB that WebAssembly can address.
const MAX_MEGABYTES: usize = 1500;
/// The loop keeps two points, each with its gradient, and the best point.
const LOOP_VECTORS: usize = 5;

/// An algorithm with its options checked. It is cheap to clone, and can be shared between threads.
///
/// ```
/// use adabbnc::Method;
/// use adabbnc::methods::AdaBbnc;
///
/// let method = Method::of(AdaBbnc::default().with_tau(0.5))?.with_alpha0(0.002)?;
/// assert_eq!(method.options::<AdaBbnc>().unwrap().tau, 0.5);
/// # Ok::<(), adabbnc::Refusal>(())
/// ```
#[derive(Clone)]
pub struct Method {
    pub(crate) algorithm: Arc<dyn Algorithm>,
    pub(crate) alpha0: Option<f64>,
    pub(crate) safeguards: bool,
    pub(crate) label: Option<Arc<str>>,
}

impl Method {
    pub(crate) const ALPHA0: Range = Range::POSITIVE;

    /// From typed options, such as those in [`methods`](crate::methods).
    pub fn of(algorithm: impl Algorithm) -> Result<Self, Refusal> {
        algorithm.check()?;
        if algorithm.about().branches.len() > About::MOST_BRANCHES {
            let most = About::MOST_BRANCHES;
            return Err(refusal!(Fault::TooLarge, "method", "A method can have at most {most} branches."));
        }
        Ok(Self::unchecked(Arc::new(algorithm)))
    }

    /// From a rule of your own. Each run gets a clone of it.
    pub fn from_rule(label: &str, rule: impl Rule + Clone + Send + Sync + 'static) -> Self {
        Self::unchecked(Arc::new(Cloned(rule))).with_label(label)
    }

    pub(crate) fn unchecked(algorithm: Arc<dyn Algorithm>) -> Self {
        Self { algorithm, alpha0: None, safeguards: true, label: None }
    }

    /// Sets the first stepsize, which is otherwise found from the problem.
    pub fn with_alpha0(self, alpha0: f64) -> Result<Self, Refusal> {
        Self::ALPHA0.check("method.alpha0", alpha0)?;
        Ok(Self { alpha0: Some(alpha0), ..self })
    }

    /// The safeguards are on by default. Off gives the literal algorithm.
    pub fn with_safeguards(self, safeguards: bool) -> Self {
        Self { safeguards, ..self }
    }

    /// Sets its name in legends and tables. An empty one leaves the algorithm's.
    pub fn with_label(self, label: &str) -> Self {
        Self { label: (!label.is_empty()).then(|| label.into()), ..self }
    }

    /// Its algorithm's name, source, assumptions and branches.
    pub fn about(&self) -> &'static About {
        self.algorithm.about()
    }

    /// Its typed options, if its algorithm is an `A`.
    pub fn options<A: Algorithm>(&self) -> Option<&A> {
        (self.algorithm.as_ref() as &dyn Any).downcast_ref()
    }

    /// Its name in legends and tables.
    pub fn label(&self) -> &str {
        self.label.as_deref().unwrap_or(self.about().label)
    }

    /// Whether the safeguards are on.
    pub fn safeguards(&self) -> bool {
        self.safeguards
    }

    /// Whether it finds α₀ from a problem of which this much is known.
    pub(crate) fn finds_alpha0(&self, hints: &Hints) -> bool {
        let is_fixed = self.alpha0.is_some()
            || self.algorithm.has_own_stepsize(hints)
            || hints.alpha0_is_for.includes(self.algorithm.starts_like());
        self.safeguards && hints.defaults().finds_alpha0() && !is_fixed
    }

    /// Whether its steps may be shortened, and its run go back. A constant stepsize that someone chose stays constant.
    pub(crate) fn is_rescued(&self, hints: &Hints) -> bool {
        if self.algorithm.stepsizes() == Stepsizes::Constant {
            return self.finds_alpha0(hints);
        }
        self.safeguards && hints.defaults().rescues_runs()
    }

    /// Whether it would take a constant stepsize from L, if that were known.
    pub(crate) fn steps_by_lipschitz(&self) -> bool {
        let takes_it = |lipschitz| self.algorithm.has_own_stepsize(&Hints { lipschitz, ..Hints::default() });
        self.alpha0.is_none() && takes_it(Some(1.0)) && !takes_it(None)
    }

    /// α₀, unless it finds one.
    pub(crate) fn first_stepsize(&self, hints: &Hints) -> f64 {
        self.alpha0.unwrap_or_else(|| self.algorithm.default_stepsize(hints))
    }

    /// How many vectors as long as x a run keeps.
    pub(crate) fn vectors(&self) -> usize {
        LOOP_VECTORS + self.algorithm.extra_vectors()
    }

    /// Refuses a run whose vectors would not fit in memory.
    pub(crate) fn check_memory(&self, dimension: usize) -> Result<(), Refusal> {
        let megabytes = (dimension as f64 * self.vectors() as f64 * 8e-6).ceil() as usize;
        if megabytes <= MAX_MEGABYTES {
            return Ok(());
        }
        Err(refusal!(
            Fault::TooLarge,
            "method",
            "{} would need {} MB for {} variables; the limit is {} MB.",
            self.label(),
            count(megabytes),
            count(dimension),
            count(MAX_MEGABYTES)
        ))
    }
}

impl fmt::Debug for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Method")
            .field("label", &self.label())
            .field("alpha0", &self.alpha0)
            .field("safeguards", &self.safeguards)
            .finish_non_exhaustive()
    }
}
