/**
 * The power series of psi_n(eta) = (d / (eta d eta))^n (sin eta / eta), which unlike the closed form loses nothing
 * near zero. It is good to rounding for eta up to `reach`.
 */
function psiSeries(order: number, reach: number): number[] {
  let first = order % 2 === 0 ? 1 : -1;
  for (let n = 1; n <= order; n++) first /= 2 * n + 1;
  const terms = [first];
  for (let k = 1; Math.abs(terms[k - 1]) * reach ** (2 * k - 2) > 1e-17; k++)
    terms.push(-terms[k - 1] / (2 * k * (2 * order + 2 * k + 1)));
  return terms;
}

export function psi(order: number, eta: number): number {
  return psiSeries(order, eta).reduceRight((sum, term) => sum * eta ** 2 + term, 0);
}

/** psi_n(wavenumber r) within the unit ball, as a formula of the graph parameter `rr` = r^2. */
export function psiFormula(order: number, wavenumber: number): string {
  return psiSeries(order, wavenumber)
    .map((term, k) => `${term * wavenumber ** (2 * k)}`)
    .reduceRight((inner, term) => `${term} + rr*(${inner})`);
}
