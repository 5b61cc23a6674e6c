import { Combinations } from '../../../field/combinations.ts';
import { along, type Field } from '../../../field/field.ts';
import { isAny } from '../../../field/region.ts';
import type { Sweep } from '../../../field/space.ts';
import { cellGhosts } from '../../../field/staggered/cell-ghosts.ts';
import type { Site } from '../../../field/staggered/site.ts';
import { SiteInterpolator } from '../../../field/staggered/site-interpolator.ts';
import type { StaggeredSpace } from '../../../field/staggered/staggered-space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { cellBox } from '../../../grid/cells/cell-masks.ts';
import { CENTRE } from '../../../grid/cells/frame.ts';
import { type DonorFinder, Place } from '../../../grid/cells/site-exchanges.ts';
import { toReal } from '../../../kernel/index-arithmetic.ts';
import { add, divide, less, multiply, type Real, select, subtract } from '../../../kernel/real.ts';
import { compileCoarseCorrection } from './coarse-box.ts';
import type { OverlapShares } from './overlap-shares.ts';
import { compileShellSolve } from './shell-solver.ts';

/** The eigenvalues of the scaled Laplacian that smoothing must damp. */
const ROUGH = [0.25, 2];
/** Before the coarse correction, and again after it. It is even, since sweeps go to a spare field and back. */
const SWEEPS = 2;

/** Minus the Laplacian, scaled to a unit diagonal. */
export function scaledLaplacian(site: Site, field: Field): Real {
  return multiply(
    divide(-1, site.laplacianDiagonal(CENTRE)),
    site.laplacian(site.samples(field, CENTRE), CENTRE),
  );
}

/** The weights of Jacobi sweeps that together make a Chebyshev polynomial. */
function chebyshevWeights(count: number): number[] {
  const [middle, half] = [(ROUGH[1] + ROUGH[0]) / 2, (ROUGH[1] - ROUGH[0]) / 2];
  return Array.from(
    { length: count },
    (_, n) => 1 / (middle + half * Math.cos((Math.PI * (n + 0.5)) / count)),
  );
}

/**
 * A multigrid cycle of two levels for scaledLaplacian(x) + b = r, whose b is the entry after the cells. The box is
 * smoothed by sweeps, and each shell by a direct solve. The coarse level is the whole box, where grids need no overlap.
 */
export class PressureCycle {
  readonly #size: number;
  readonly #x: Field;
  readonly #r: Field;
  readonly #offset = { value: 0 };
  readonly #boxGhosts: Combinations;
  readonly #shellGhosts: Combinations;
  readonly #toBox: SiteInterpolator;
  readonly #toShells: SiteInterpolator;
  readonly #solveShells: Sweep;
  readonly #smoothFirst: Sweep;
  readonly #smoothAgain: Sweep;
  readonly #formSource: () => Float64Array;
  readonly #correct: Sweep;
  /** The source that is felt far away when b is one. */
  readonly #offsetSource: () => Float64Array;
  #unitSource = 0;

  constructor(cells: StaggeredSpace, donors: DonorFinder, shares: OverlapShares) {
    const { space, live } = cells;
    const [box, ...shells] = live;
    const numbers = shells.map(({ number }) => number);
    const [spare, source] = [space.field(), space.field()];
    const [x, r] = [{ data: spare.data }, { data: spare.data }];
    [this.#size, this.#x, this.#r] = [space.grid.size, x, r];
    this.#boxGhosts = new Combinations(space.runtime, cellGhosts(cells, 0, 'mirror'));
    this.#shellGhosts = new Combinations(
      space.runtime,
      numbers.flatMap((number) => cellGhosts(cells, number, 'mirror')),
    );
    this.#toBox = new SiteInterpolator(cells, 'cells', donors, [0]);
    this.#toShells = new SiteInterpolator(cells, 'cells', donors, numbers);
    const rightSide = ({ at }: Site): Real => subtract(at.value(r), at.uniform(this.#offset));

    const shellSources = cells.sweep(shells, (site) => {
      const { at, frame } = site;
      const isOutermost = less(at.uniform(frame.lines[2].cells - 1.5), toReal(at.indexAlong(2)));
      const fromGhost = multiply(
        select(isOutermost, site.laplacianWeights(2, CENTRE)[1], 0),
        at.value(x, along(2, 1)),
      );
      at.store(source, add(multiply(site.laplacianDiagonal(CENTRE), rightSide(site)), fromGhost));
    });
    this.#solveShells = inSequence([
      () => this.#boxGhosts.applyInOrder(x.data),
      () => this.#toShells.apply(x.data),
      shellSources,
      ...numbers.map((number) => compileShellSolve(cells, number, source, x)),
    ]);

    const wholeBox = cellBox(space.grid.patches[0]);
    const copyRim = (): void => {
      const { count, places, placesPerRow } = this.#toBox.exchanges;
      for (let n = Place.target; n < count * placesPerRow; n += placesPerRow)
        spare.data[places[n]] = x.data[places[n]];
    };
    const sweeps = (fromZero: boolean): Sweep[] =>
      chebyshevWeights(SWEEPS).flatMap((weight, n) => {
        const [from, to] = n % 2 === 0 ? [x, spare] : [spare, x];
        const sweep = cells.sweep([box], (site) => {
          const { at } = site;
          const [old, applied] = fromZero && n === 0 ? [0, 0] : [at.value(from), scaledLaplacian(site, from)];
          at.store(to, add(old, multiply(at.uniform(weight), subtract(rightSide(site), applied))));
        });
        return n === 0 ? [sweep] : [() => this.#boxGhosts.applyInOrder(from.data), sweep];
      });
    this.#smoothFirst = inSequence([copyRim, ...sweeps(true)]);
    this.#smoothAgain = inSequence([copyRim, ...sweeps(false)]);

    const felt = (site: Site, number: number): Real =>
      multiply(site.laplacianDiagonal(CENTRE), shares.ofSource(site, number));
    this.#formSource = cells.reduce([cells.cells(0, wholeBox, isAny)], ['add'], (site) => {
      const value = multiply(felt(site, 0), subtract(site.at.value(r), scaledLaplacian(site, x)));
      site.at.store(source, value);
      return [multiply(site.volume(CENTRE), value)];
    });
    this.#offsetSource = cells.reduce(live, ['add'], (site, number) => [
      multiply(site.volume(CENTRE), felt(site, number)),
    ]);
    this.#correct = compileCoarseCorrection(cells, source, x);
  }

  /** Must follow each move of the grid. */
  prepare(): void {
    this.#unitSource = this.#offsetSource()[0];
  }

  /** Fills the ghosts and the interpolated cells of a field. */
  complete(values: Float64Array): void {
    this.#completeBox(values);
    this.#toShells.apply(values);
  }

  /** Writes an approximate solution. The right side must be zero but at live cells. */
  apply(x: Float64Array, r: Float64Array): void {
    this.#x.data = x.fill(0);
    this.#r.data = r;
    this.#offset.value = 0;
    this.#smoothFirst();
    this.#solveShells();
    this.#completeBox(x);
    this.#offset.value = this.#formSource()[0] / this.#unitSource;
    this.#correct();
    this.#solveShells();
    this.#completeBox(x);
    this.#smoothAgain();
    this.#solveShells();
    x[this.#size] = this.#offset.value;
  }

  #completeBox(values: Float64Array): void {
    this.#shellGhosts.applyInOrder(values);
    this.#toBox.apply(values);
    this.#boxGhosts.applyInOrder(values);
  }
}
