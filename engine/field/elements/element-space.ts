import { sequence } from '../../arrays.ts';
import { deepestHolder } from '../../grid/elements/block.ts';
import { type ElementGrid, elementStencil } from '../../grid/elements/element-grid.ts';
import { latticePatches, nodesOf } from '../../grid/elements/lattice.ts';
import { interpolationMatrix } from '../../grid/elements/rules.ts';
import { sharedNodeVolumes } from '../../grid/elements/weights.ts';
import { forEachPoint } from '../../grid/layout.ts';
import type { Patch, WeightedPoints } from '../../grid/overset-grid.ts';
import { realPoint } from '../../grid/patch.ts';
import { viewIndices } from '../../grid/view-grid.ts';
import type { Runtime } from '../../kernel/runtime.ts';
import type { Field } from '../field.ts';
import { cartesianMetrics, type PatchMetrics } from '../metrics.ts';
import type { Face, Region } from '../region.ts';
import { type Outline, Space, type WeightKind } from '../space.ts';
import { ElementGeometry } from './geometry.ts';
import { ElementMesh } from './mesh.ts';
import { compileTensor } from './operators.ts';

/** The view's cells along a side of an element, for each degree. A polynomial looks smooth at this many. */
const SHOWN_PER_DEGREE = { 2: 3, 3: 1.2 };

/**
 * The nodes of an element grid as a space, for formulas and outputs. Every node in use has a value of its own, and
 * sweeps may read nothing but that node: derivatives belong to the elements.
 */
export class ElementSpace extends Space {
  readonly mesh: ElementMesh;
  readonly geometry: ElementGeometry;
  readonly #positions = new Map<Patch, PatchMetrics>();

  constructor(runtime: Runtime, grid: ElementGrid) {
    super(runtime, { ...grid, exchanges: [] });
    this.mesh = new ElementMesh(runtime, grid);
    this.geometry = new ElementGeometry(this.mesh);
    // Frames show a finer grid than the one that was assembled.
    this.version = 1;
  }

  override interior(_without?: Face[]): Region {
    return this.used();
  }

  override locate(position: number[]): WeightedPoints | undefined {
    const holder = deepestHolder(this.mesh.grid.blocks, Float64Array.from(position));
    return holder && elementStencil(this.mesh.grid, holder);
  }

  /** Each element's polynomial, at evenly spaced points. */
  override outline(): Outline {
    const { mesh } = this;
    const { blocks, degree, dimension, rule } = mesh.grid;
    const cells = Math.round(SHOWN_PER_DEGREE[dimension] * degree);
    const places = sequence(cells + 1).map((n) => (2 * n - cells) / cells);
    const points = places.length ** dimension;
    const grid = { ...this.grid, ...latticePatches(blocks, places) };
    const entries = new Int32Array(grid.size);
    for (const [number, { block, element }] of mesh.elements.entries()) {
      const patch = grid.patches[block];
      let next = 0;
      forEachPoint(patch.layout, nodesOf(blocks[block], cells, element), (point) => {
        entries[patch.offset + realPoint(patch, point)] = mesh.entry(number, next++, points);
      });
    }
    const [atNodes, shown] = [mesh.array(), mesh.array(1, points)];
    const interpolate = compileTensor(this.geometry, interpolationMatrix(rule.nodes, places), shown, atNodes);
    const resample = (values: Float64Array): Float64Array => {
      mesh.spread(atNodes, values);
      interpolate();
      return shown;
    };
    return { grid, indices: viewIndices(grid).map((index) => entries[index]), resample };
  }

  protected override writeWeights(kind: WeightKind, { data }: Field): void {
    if (kind === 'face') throw new Error('The faces of elements are weighed by `faceNodes`.');
    data.set(sharedNodeVolumes(this.mesh.grid));
  }

  protected override metricsOf(patch: Patch): PatchMetrics {
    const metrics = this.#positions.get(patch) ?? {
      ...cartesianMetrics(patch, [Number.NaN, Number.NaN, Number.NaN]),
      vertices: (patch.vertices ?? []).map((coordinates) => this.runtime.heap.reals(coordinates)),
    };
    this.#positions.set(patch, metrics);
    return metrics;
  }
}
