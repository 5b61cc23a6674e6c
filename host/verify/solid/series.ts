// Functions that formulas lack, as power series. Unlike their closed forms, these lose nothing near zero.

/** In the name `square`, whose value is at most `reach` squared. `ratio` takes each coefficient to the next. */
function seriesFormula(first: number, ratio: (k: number) => number, reach: number, square: string): string {
  const terms = [first];
  for (let k = 1; Math.abs(terms[k - 1]) * reach ** (2 * k - 2) > 1e-17; k++)
    terms.push(terms[k - 1] * ratio(k));
  return terms.map(String).reduceRight((inner, term) => `${term} + ${square}*(${inner})`);
}

/** psi_n(eta) = (d / (eta d eta))^n (sin eta / eta), where `square` names eta^2. */
export function psiFormula(order: number, reach: number, square: string): string {
  let first = 1;
  for (let n = 1; n <= order; n++) first /= -(2 * n + 1);
  return seriesFormula(first, (k) => -1 / (2 * k * (2 * order + 2 * k + 1)), reach, square);
}

/** I_n(eta) / eta^n, where `square` names eta^2. */
export function besselIFormula(order: number, reach: number, square: string): string {
  let first = 1;
  for (let n = 1; n <= order; n++) first /= 2 * n;
  return seriesFormula(first, (k) => 1 / (4 * k * (order + k)), reach, square);
}
