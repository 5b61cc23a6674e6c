import { type Diagnostic, formatPosition } from '../../diagnostic.ts';
import { countOf, quote } from '../../expression/wording.ts';
import type { OversetGridSpec } from '../grid-spec.ts';
import { forEachPoint, vertexIndex } from '../layout.ts';
import type { Component } from '../overset/component.ts';
import { diagnosticAt } from '../overset/wording.ts';
import { type Exchange, type Patch, PointKind } from '../overset-grid.ts';
import { copyToImages, positionOf, realBox } from '../patch.ts';
import { geometriesOf } from '../patch-geometry.ts';
import { deepestHolder, ElementBlock, type Holder } from './block.ts';
import type { ElementGrid } from './element-grid.ts';
import { latticePatches } from './lattice.ts';
import { removeCoveredElements, removeCutElements } from './removal.ts';
import { lobattoRule } from './rules.ts';

/** Cells along each side of an element, on the even grids that find what walls and other grids hide. */
const SAMPLES = 6;
/** In the donor's elements. Any nearer to its own interface, a donor would hand back the value that it was given. */
const LEAST_DEPTH = 0.02;
const THIN_OVERLAP = 0.15;

const ORPHAN_REASON = 'It lies on the edge of the elements in use, and inside no element of another grid.';

/** The same components with even cells, fine enough to stand for the elements' curved sides. */
export function samplingSpec(spec: OversetGridSpec): OversetGridSpec {
  const components = spec.components.map((one) => ({
    ...one,
    cells: one.cells.map((count) => count * SAMPLES),
  }));
  return { ...spec, components, layers: 1 };
}

/** Makes elements of the cells, given the components of `samplingSpec`, and joins the blocks. */
export function assembleElements(spec: OversetGridSpec, degree: number, sampled: Component[]): ElementGrid {
  const blocks = geometriesOf(sampled.map(({ patch }) => patch)).map(
    (one, n) => new ElementBlock(sampled[n].spec, one, SAMPLES),
  );
  removeCutElements(blocks);
  const survivedCutting = blocks.map(({ live }) => live.includes(1));
  removeCoveredElements(blocks, spec.overlap);
  const rule = lobattoRule(degree);
  const { patches, size } = latticePatches(blocks, rule.nodes);
  const { dimension } = spec;
  const grid = { spec, dimension, patches, size, blocks, degree, rule, exchanges: [], orphans: [] };
  const lost = patches.flatMap((patch, n) =>
    blocks[n].live.includes(1) ? [] : lostBlock(patch, survivedCutting[n]),
  );
  const joined: ElementGrid = { ...grid, diagnostics: lost };
  for (const receiver of patches.keys()) connect(joined, receiver);
  return joined;
}

function lostBlock(patch: Patch, survivedCutting: boolean): Diagnostic {
  const position = positionOf(patch, patch.layout.origin);
  const message = survivedCutting
    ? 'is not used, because finer grids or grids of higher priority cover all of it. Raise its priority, or remove it.'
    : 'has no element left, because the boundaries of other grids pass through or hide each one. Give it smaller elements, or move it into the domain.';
  return diagnosticAt(
    survivedCutting ? 'warning' : 'error',
    patch,
    position,
    `Grid ${quote(patch.name)} ${message}`,
  );
}

/** Finds the donors of a block's interface nodes. */
function connect(grid: ElementGrid, receiver: number): void {
  const patch = grid.patches[receiver];
  const found: (Holder & { point: number })[] = [];
  const orphans: number[] = [];
  forEachPoint(patch.layout, realBox(patch), (point) => {
    if (patch.mask[point] !== PointKind.interpolation) return;
    const holder = deepestHolder(grid.blocks, Float64Array.from(positionOf(patch, point)), receiver);
    if (holder && holder.depth >= LEAST_DEPTH) found.push({ ...holder, point });
    else orphans.push(point);
  });
  for (const [donor, own] of Map.groupBy(found, ({ block }) => block))
    grid.exchanges.push(exchangeOf(grid, receiver, donor, own));
  for (const point of orphans) {
    patch.mask[point] = PointKind.orphan;
    const [index, position] = [vertexIndex(patch.layout, point), positionOf(patch, point)];
    grid.orphans.push({ patch: receiver, index, position, reason: ORPHAN_REASON });
  }
  copyToImages(patch.mask, patch);
  const thin = found.find(({ depth }) => depth < THIN_OVERLAP);
  if (orphans.length > 0) {
    const position = positionOf(patch, orphans[0]);
    const message =
      `Grid ${quote(patch.name)} has ${countOf(orphans.length, 'interface node')} inside no element of another grid, as at ${formatPosition(position)}. ` +
      'An element that a wall passes through is removed whole. Make the grids overlap further there, or give this one smaller elements.';
    grid.diagnostics.push(diagnosticAt('error', patch, position, message));
  } else if (thin) {
    const position = positionOf(patch, thin.point);
    const message =
      `Grid ${quote(patch.name)} overlaps ${quote(grid.patches[thin.block].name)} by only ${thin.depth.toFixed(2)} of an element at ${formatPosition(position)}, which may make the run unstable. ` +
      'Widen the overlap, or take more interface iterations.';
    grid.diagnostics.push(diagnosticAt('warning', patch, position, message));
  }
}

/** Each stencil is a whole element, and the coordinates are those of the donor's own mapping. */
function exchangeOf(
  grid: ElementGrid,
  receiver: number,
  donor: number,
  found: (Holder & { point: number })[],
): Exchange {
  const { dimension, degree } = grid;
  const block = grid.blocks[donor];
  const perAxis = (entry: (place: Float64Array, axis: number) => number): number[] =>
    found.flatMap(({ place }) => Array.from({ length: dimension }, (_, axis) => entry(place, axis)));
  return {
    receiver,
    donor,
    points: Int32Array.from(found, ({ point }) => point),
    coordinates: Float64Array.from(perAxis((place, axis) => place[axis] / block.counts[axis])),
    corners: Int32Array.from(perAxis((place, axis) => degree * block.holderOf(place)[axis])),
    widths: new Uint8Array(found.length).fill(degree + 1),
  };
}
