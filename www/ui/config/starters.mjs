// Published rules, as a reader would type them. Where a paper needs 1/L, they take α₀.

/**
 * @typedef {object} Starter
 * @property {string} label
 * @property {string} source
 * @property {string} stepsize
 * @property {Record<string, number>} [parameters]
 * @property {boolean} [fromZero]
 * @property {number} [rhoScale]
 */

/** @type {Record<string, Starter[]>} */
export const STARTERS = {
  "From the curvature": [
    { label: "Plain", source: "AdaBBNC without its nonconvex branch", stepsize: "min(sqrt(1 + rho) alpha, 1/L)" },
    {
      label: "AdGD",
      source: "Malitsky and Mishchenko, 2020",
      stepsize: "r = if(ratio > 0, ratio, inf)\nmin(sqrt(1 + r) alpha, 0.5/L)",
    },
    {
      label: "AdProxGD",
      source: "Malitsky and Mishchenko, 2024",
      stepsize: "r = if(ratio > 0, ratio, 1/3)\nmin(sqrt(2/3 + r) alpha, alpha/sqrt(max(2(alpha L)^2 - 1, 0)))",
    },
    {
      label: "adaPGM",
      source: "Latafat, Themelis, Stella and Patrinos, 2024",
      stepsize: "r = if(ratio > 0, ratio, 1)\nalpha min(sqrt(1 + r), 0.5/sqrt(max((alpha L)^2 - alpha c, 0)))",
    },
    {
      label: "AdaPG(q, r)",
      source: "Latafat, Themelis and Patrinos, 2024",
      stepsize: `last = if(ratio > 0, ratio, 1)
D = max((alpha L)^2 + 2(r - 1) alpha c - (2r - 1), 0)
alpha min(sqrt(1/q + last), sqrt((1 - r/q)/D))`,
      parameters: { q: 1.5, r: 0.75 },
    },
    {
      label: "NPG",
      source: "Hoai and Thai, 2024",
      stepsize: `growth = 1 + 0.1 ln(k)^5.7/k^1.1
cap = if(ratio > 0 and ratio < 1, sqrt(1 + ratio), inf)
if(alpha L > 0.7, 0.69/L, min(growth, cap) alpha)`,
    },
  ],
  "Barzilai-Borwein, with 1/L where c ≤ 0": [
    {
      label: "ABB",
      source: "Zhou, Gao and Dai, 2006",
      stepsize: "if(c <= 0, 1/L, (c/L)^2 < kappa, c/L^2, 1/c)",
      parameters: { kappa: 0.5 },
    },
    {
      label: "ABBmin",
      source: "Frassoldati, Zanni and Zanghirati, 2008, over the last three steps",
      stepsize: `short = if(c > 0, c/L^2, inf)
older = prev(short, inf)
oldest = prev(older, inf)
if(c <= 0, 1/L, short c < tau, min(short, older, oldest), 1/c)`,
      parameters: { tau: 0.8 },
    },
    {
      label: "Cyclic BB",
      source: "Dai, Hager, Schittkowski and Zhang, 2006",
      stepsize: "if(mod(k, 4) != 1, alpha, c <= 0, 1/L, 1/c)",
    },
    {
      label: "Alternating BB",
      source: "An old idea, with no guarantee: the two BB steps in turn, under AdaBBNC's cap with ρ times 100",
      stepsize: "step = if(c <= 0, max(2 alpha, 1/L), mod(k, 2) == 0, c/L^2, 1/c)\nmin(sqrt(1 + rho) alpha, step)",
      rhoScale: 100,
    },
  ],
  "Schedules, with α₀ for 1/L": [
    { label: "1/k", source: "Robbins and Monro, 1951", stepsize: "alpha0/(k + 1)" },
    { label: "1/√k", source: "The usual schedule of subgradient methods", stepsize: "alpha0/sqrt(k + 1)" },
    {
      label: "Silver steps",
      source: "Altschuler and Parrilo, 2024",
      stepsize: `# How often 2 divides k + 1
nu = sum(1 - sign(mod(k + 1, 2.^linspace(1, 30, 30))))
alpha0 (1 + (1 + sqrt(2))^(nu - 1))`,
      fromZero: true,
    },
    {
      label: "Long steps",
      source: "Grimmer, 2024",
      stepsize: "h = [1.5, 2.2, 1.5, 12, 1.5, 2.2, 1.5][k % 7]\nalpha0 h",
      fromZero: true,
    },
    {
      label: "Chebyshev",
      source: "Young, 1953",
      stepsize: "t = cos(pi (mod(k, N) + 0.5)/N)\n2 alpha0/(1 + t + (1 - t)/kappa)",
      parameters: { N: 8, kappa: 100 },
      fromZero: true,
    },
    {
      label: "Cosine",
      source: "Loshchilov and Hutter, 2017",
      stepsize: "alpha0 (1 + cos(pi mod(k, T)/T))/2",
      parameters: { T: 100 },
    },
  ],
  "From values and distances": [
    { label: "Polyak", source: "Polyak, 1969", stepsize: "(f - fstar)/G^2", fromZero: true },
    {
      label: "AdaGrad-Norm",
      source: "Ward, Wu and Bottou, 2019",
      stepsize: "S = prev(S, 1e-4) + norm(grad)^2\neta/sqrt(S)",
      parameters: { eta: 1 },
      fromZero: true,
    },
    {
      label: "DoG",
      source: "Ivgi, Hinder and Carmon, 2023",
      stepsize: "r = max(prev(r, 1e-6 (1 + norm(x0))), norm(x - x0))\nS = prev(S, 0) + norm(grad)^2\nr/sqrt(S)",
      fromZero: true,
    },
    {
      label: "DoWG",
      source: "Khaled, Mishchenko and Jin, 2023",
      stepsize: "r = max(prev(r, 0.01), norm(x - x0))\nv = prev(v, 0) + r^2 norm(grad)^2\nr^2/sqrt(v)",
      fromZero: true,
    },
    {
      label: "Prodigy",
      source: "Mishchenko and Defazio, 2024, in its form for gradient descent",
      stepsize: `r = norm(x - x0)
d = max(prev(d, 1e-6), if(r > 0, prev(N, 0)/r, 0))
S = prev(S, 0) + d^2 norm(grad)^2
eta = d^2/sqrt(S)
N = prev(N, 0) + eta dot(grad, x0 - x)
eta`,
      fromZero: true,
    },
  ],
  "With momentum": [
    {
      label: "Polyak with momentum",
      source: "Wang, Johansson and Zhang, 2023",
      stepsize: "eta = (f - fstar + beta dot(grad, s))/norm(grad)^2\nx - eta grad + beta s",
      parameters: { beta: 0.5 },
      fromZero: true,
    },
    {
      label: "OGM",
      source: "Kim and Fessler, 2016, with α₀ for 1/L",
      stepsize: `t = prev(theta, 1)
theta = (1 + sqrt(1 + 4t^2))/2
z = x - alpha grad
z + ((t - 1) (z - prev(z, x)) + t (z - x))/theta`,
      fromZero: true,
    },
    {
      label: "Accelerated AdGD",
      source: "Malitsky and Mishchenko, 2020, where it is a heuristic",
      stepsize: `a = min(sqrt(1 + prev(p, inf)/2) alpha, 0.5/L)
mu = min(sqrt(1 + prev(q, inf)/2) prev(mu, L), L/2)
p = a/alpha
q = mu/prev(mu, L)
beta = (1 - sqrt(a mu))/(1 + sqrt(a mu))
z = prox(x - a grad, a)
z + beta (z - prev(z, x))`,
    },
    {
      label: "AC-FGM",
      source: "Li and Lan, 2023",
      stepsize: `beta = 1 - sqrt(6)/3
M = if(k == 1, L, ell < 0, -L^2/ell, 0)
t = prev(tau, 0)
growth = if(k == 1, 1 - beta, min(4/3, (prev(t, 0) + 1)/t))
eta = min(growth alpha, max(t, 1)/(4M))
tau = if(k == 1, 1, t + a/2 + 2(1 - a) eta M/t)
z = prox(prev(w, x0) - eta grad, eta)
w = (1 - beta) prev(w, x0) + beta z
(z + tau x)/(1 + tau)`,
      parameters: { a: 0.1 },
    },
  ],
};
