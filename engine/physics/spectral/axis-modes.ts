import { sequence } from '../../arrays.ts';
import type { Quadrature } from '../../field/elements/geometry.ts';
import { determinant, surfaceElement } from '../../geometry/matrix.ts';
import type { ElementBlock } from '../../grid/elements/block.ts';
import type { Matrix, Rule } from '../../grid/elements/rules.ts';
import { type Modes, symmetricModes } from '../../linear/eigen/symmetric-pencil.ts';

/** Lines along each other axis on which a block's shape is averaged. */
const LINES = 4;

/** What a face leaves free of the velocity: nothing, the part along it, or all. */
export type FaceFreedom = 'fixed' | 'slip' | 'open' | 'periodic';

/** The coefficients of the Laplacian along an axis, and of those along the others, as they vary along it. */
type Profile = (place: number) => { own: number; others: number };

/** log(J |grad xi_m|^2) for each axis m, averaged over evenly spread places, or those of them in one cross-section. */
function meanLogarithms(block: ElementBlock, axis = -1, along = 0): number[] {
  const { dimension, counts } = block;
  const axes = sequence(dimension);
  const spread = axes.filter((m) => m !== axis);
  const [x, sums] = [new Float64Array(3), axes.map(() => 0)];
  const volume = axes.reduce((product, m) => product * 2 * counts[m], 1);
  const samples = LINES ** spread.length;
  for (let sample = 0; sample < samples; sample++) {
    const line = (m: number): number => Math.floor(sample / LINES ** spread.indexOf(m)) % LINES;
    const jacobian = block.evaluate(
      x,
      axes.map((m) => (m === axis ? along : (counts[m] * (line(m) + 0.5)) / LINES)),
    );
    const size = volume * Math.abs(determinant(jacobian, dimension));
    for (const m of axes)
      sums[m] += Math.log((2 * counts[m] * surfaceElement(jacobian, dimension, m)) ** 2 / size) / samples;
  }
  return sums;
}

/** The nearest product of functions of one axis each. It is exact on a box, however it is stretched. */
function profileOf(block: ElementBlock, axis: number): Profile {
  const overall = meanLogarithms(block);
  return (place) => {
    const here = meanLogarithms(block, axis, place);
    const others = here.reduce((sum, value, m) => (m === axis ? sum : sum + value - overall[m]), 0);
    return { own: Math.exp(here[axis]), others: Math.exp(others / (block.dimension - 1)) };
  };
}

/** R B^-1 R^T on a row of elements. `rows` is R within an element, and `masses` its part of B. */
function rowOperator(
  rows: Matrix[],
  masses: number[][],
  isFree: boolean[],
  periodic: boolean,
): Float64Array[] {
  const [count, height, degree] = [rows.length, rows[0].length, masses[0].length - 1];
  const nodes = sequence(count * degree + 1).map(() => ({ mass: 0, column: [] as [number, number][] }));
  for (const element of sequence(count)) {
    for (const j of sequence(degree + 1)) {
      const node = nodes[(element * degree + j) % (periodic ? count * degree : Infinity)];
      node.mass += masses[element][j];
      for (const [i, row] of rows[element].entries()) node.column.push([element * height + i, row[j]]);
    }
  }
  const matrix = sequence(count * height).map(() => new Float64Array(count * height));
  for (const { mass, column } of nodes.slice(isFree[0] ? 0 : 1, isFree[1] ? undefined : -1))
    for (const [i, left] of column) for (const [j, right] of column) matrix[i][j] += (left * right) / mass;
  return matrix;
}

/**
 * On a box, the pressure operator is a sum over the axes of K along one, times M along each other. These are the
 * modes of K s = lambda M s along one axis, for the box that is most like the block.
 */
export function axisModes(
  block: ElementBlock,
  axis: number,
  ends: FaceFreedom[],
  nodes: Rule,
  gauss: Quadrature,
): Modes {
  const profile = profileOf(block, axis);
  const sample = (rule: Rule): ReturnType<Profile>[][] =>
    sequence(block.counts[axis]).map((element) => rule.nodes.map((x) => profile(element + (x + 1) / 2)));
  const [atNodes, atGauss] = [sample(nodes), sample(gauss.rule)];
  const weighted = (matrix: Matrix, factor: (i: number) => number): Matrix =>
    matrix.map((row, i) => row.map((entry) => gauss.rule.weights[i] * factor(i) * entry));
  const periodic = ends[0] === 'periodic';
  const stiffness = rowOperator(
    atGauss.map(() => weighted(gauss.slopes, () => 1)),
    atNodes.map((element) => element.map(({ own }, j) => nodes.weights[j] / own)),
    ends.map((end) => periodic || end === 'open'),
    periodic,
  );
  const mass = rowOperator(
    atGauss.map((element) => weighted(gauss.values, (i) => element[i].others)),
    atNodes.map((element) => element.map(({ others }, j) => nodes.weights[j] * others)),
    ends.map((end) => end !== 'fixed'),
    periodic,
  );
  return symmetricModes(stiffness, mass);
}
