import type { FaceRole, MappingSpec } from '../../engine/geometry/mapping-spec.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { type BeamSpec, frameOf } from '../../engine/physics/beam/beam-spec.ts';
import { PLAIN_GRID } from '../grid/assembly.ts';

/** A beam is drawn at least this share of its length thick. */
const THINNEST_DRAWN = 0.005;
/** A tip is half a ring, whose hole is this share of its radius: too small to see. */
const TIP_HOLE = 0.01;
const TIP_CELLS = [12, 2];

/** The beam at rest, on which its fields are shown. */
export function beamGrid(beam: Omit<BeamSpec, 'grid'>, label: string, roundedTips: boolean): OversetGridSpec {
  const { node, start, elements } = beam;
  const { length, along, across } = frameOf(beam);
  const half = Math.max(beam.thickness, THINNEST_DRAWN * length) / 2;
  const faces = Array<FaceRole>(4).fill({ kind: 'boundary', name: 'beam' });
  const matrix = along.map((part, axis) => [part, across[axis]]);
  const placed = (name: string, source: MappingSpec, cells: number[]): ComponentGridSpec => ({
    node,
    name,
    mapping: { kind: 'affine', source, matrix, shift: start },
    cells,
    priority: 0,
    cutsHoles: false,
  });
  const body = placed(label, { kind: 'box', lower: [0, -half], upper: [length, half], faces }, [
    beam.discretisation === 'hermite' ? 2 * elements : elements,
    2,
  ]);
  const tips = beam.ends.flatMap((end, side) => {
    if (!roundedTips || end !== 'free') return [];
    const startAngle = (0.5 - side) * Math.PI;
    const ring = { centre: [side * length, 0], innerRadius: TIP_HOLE * half, outerRadius: half, faces };
    const source: MappingSpec = { kind: 'annulus', ...ring, startAngle, endAngle: startAngle + Math.PI };
    return placed(`${label}, tip at the ${side === 0 ? 'start' : 'end'}`, source, TIP_CELLS);
  });
  return { node, dimension: 2, components: [body, ...tips], interpolation: 'implicit', ...PLAIN_GRID };
}
