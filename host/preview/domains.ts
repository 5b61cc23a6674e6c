import { InputError } from '../../engine/diagnostic.ts';
import type { Compilation } from '../../engine/graph/compilation.ts';
import { explainPoint } from '../../engine/grid/diagnosis/explain-point.ts';
import { measureGrid } from '../../engine/grid/diagnosis/measures.ts';
import { hasMotion, type OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { type Marker, motionMarkers } from '../../engine/grid/moving/markers.ts';
import { Reassembly } from '../../engine/grid/moving/reassembly.ts';
import { type OversetGrid, PointKind } from '../../engine/grid/overset-grid.ts';
import { countPoints } from '../../engine/grid/patch.ts';
import { viewGrid } from '../../engine/grid/view-grid.ts';
import type { GridMeasure, MovedGrid, PointCounts, PointFindings, VertexAddress } from '../protocol.ts';
import { type BuiltGrid, buildGrid, moveGrid } from './build-grid.ts';

export interface BuiltPreview extends MovedGrid {
  markers: Marker[];
}

/** The grids that a graph solves on, or all of them while it cannot run. One picture has one dimension. */
export function gridsToShow({ plan, grids }: Compilation): OversetGridSpec[] {
  const all = plan?.system.models.map(({ grid }) => grid) ?? grids;
  const distinct = [...new Map(all.map((spec) => [spec.node, spec])).values()];
  return distinct.filter(({ dimension }) => dimension === distinct.at(-1)?.dimension);
}

function countsOf(grids: OversetGrid[]): PointCounts {
  const count = (kind: number): number =>
    grids.flatMap(({ patches }) => patches).reduce((sum, patch) => sum + countPoints(patch, kind), 0);
  const [discretizationPoints, interpolationPoints] = [
    count(PointKind.discretization),
    count(PointKind.interpolation),
  ];
  const orphans = grids.reduce((sum, grid) => sum + grid.orphans.length, 0);
  return {
    points: discretizationPoints + interpolationPoints,
    discretizationPoints,
    interpolationPoints,
    orphans,
  };
}

/** The grids of a preview, which shows their patches as one list. Those that are refused are left out. */
export class Domains {
  readonly #specs: OversetGridSpec[];
  readonly #atStart: BuiltGrid[];
  readonly #reassemblies: Reassembly[] = [];
  #built: BuiltGrid[];
  #time = 0;

  constructor(specs: OversetGridSpec[]) {
    this.#specs = specs;
    this.#atStart = specs.map((spec) => buildGrid(spec));
    this.#built = this.#atStart;
  }

  get #grids(): OversetGrid[] {
    return this.#built.flatMap(({ grid }) => grid ?? []);
  }

  get markers(): Marker[] {
    return this.#grids.flatMap(motionMarkers);
  }

  moveTo(time: number): void {
    if (time === this.#time) return;
    this.#built = this.#specs.map((spec, n) => {
      if (time === 0 || !hasMotion(spec) || !this.#atStart[n].grid) return this.#atStart[n];
      this.#reassemblies[n] ??= new Reassembly(spec);
      return moveGrid(spec, this.#reassemblies[n], time);
    });
    this.#time = time;
  }

  preview(): MovedGrid {
    const [grids, diagnostics] = [this.#grids, this.#built.flatMap((built) => built.diagnostics)];
    if (grids.length === 0) return { grid: null, summary: null, diagnostics };
    return {
      grid: { dimension: grids[0].dimension, patches: grids.flatMap((grid) => viewGrid(grid).patches) },
      summary: countsOf(grids),
      diagnostics,
    };
  }

  measure(measure: GridMeasure): Float32Array {
    const parts = this.#grids.map((grid) => measureGrid(grid, measure));
    const whole = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
    let start = 0;
    for (const part of parts) {
      whole.set(part, start);
      start += part.length;
    }
    return whole;
  }

  explain({ patch, index }: VertexAddress): PointFindings {
    const owner = this.#grids.flatMap((grid) => grid.patches.map((_, own) => ({ grid, own }))).at(patch);
    if (!owner) throw new InputError(`The grid has no patch ${patch}.`, 'Pick another point.');
    return explainPoint(owner.grid, { patch: owner.own, index });
  }
}
