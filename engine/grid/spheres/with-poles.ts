import { formatPosition, InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import { createMapping } from '../../geometry/create-mapping.ts';
import type { MappingSpec } from '../../geometry/mapping-spec.ts';
import { poseAt } from '../../geometry/motion.ts';
import { place } from '../../geometry/placement.ts';
import { hasPoles } from '../../geometry/spec-queries.ts';
import { coverSphere, shellFaces } from '../../geometry/sphere-cover.ts';
import { norm } from '../../geometry/vector.ts';
import { orthogonalShape } from '../cells/orthogonal-shape.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../grid-spec.ts';
import { SphereLayout } from './sphere-layout.ts';

const OTHERWISE = 'Use “Incompressible flow”, which takes any grid, with shells of two or three patches.';
const FEWEST_ROUND = 8;

/**
 * The same domain with one patch on each sphere, from pole to pole, in place of whatever patches covered it.
 * Throws an InputError unless it is one even Cartesian box with spherical shells that keep clear of each other.
 */
export function withPoles(spec: OversetGridSpec): OversetGridSpec {
  if (spec.poles) return spec;
  const { node, components, overlap } = spec;
  const box = components.find(isEvenBox);
  if (!box) {
    throw new InputError(
      'Grids with poles lie in a still 3D box with even cells, sides along the axes and no overlap face, and there is none.',
      OTHERWISE,
      { node },
    );
  }
  const shells = new Map<string, ComponentGridSpec>();
  for (const component of components.filter((other) => other !== box)) {
    const shell = polarShell(component, box.priority + 1);
    // The patches of one cover come out alike, and the band comes first.
    const key = JSON.stringify([shell.mapping, shell.motions]);
    if (shells.has(key)) continue;
    // One grid may be moved to several places, and a shell is known by its name.
    const isTaken = [...shells.values()].some(({ name }) => name === shell.name);
    shells.set(key, isTaken ? { ...shell, name: `${shell.name} (${shells.size + 1})` } : shell);
  }
  const polar: OversetGridSpec = {
    node,
    dimension: 3,
    components: [box, ...shells.values()],
    interpolation: 'explicit',
    interpolationWidth: 3,
    layers: 1,
    poles: true,
    ...(overlap && { overlap }),
  };
  requireRoom(SphereLayout.of(polar));
  return polar;
}

function isEvenBox({ mapping, cells, motions }: ComponentGridSpec): boolean {
  if (cells.length !== 3 || motions || orthogonalShape(mapping)?.base.kind !== 'box') return false;
  const { box, faces } = createMapping(mapping);
  return box !== undefined && faces.every(({ kind }) => kind !== 'overlap');
}

function polarShell(component: ComponentGridSpec, priority: number): ComponentGridSpec {
  const { name, node, cells } = component;
  const shape = orthogonalShape(component.mapping);
  if (
    shape?.base.kind !== 'ellipsoid' ||
    shape.base.faces[4].kind !== 'boundary' ||
    shape.base.faces[5].kind !== 'overlap'
  ) {
    throw new InputError(
      `${quote(name)} is not a spherical shell with a wall inside and overlap outside, stretched outward if at all. Beside the box, the staggered scheme for spheres takes nothing else.`,
      OTHERWISE,
      { node },
    );
  }
  const { base, stretches, placement, columns } = shape;
  const scale = norm(columns[0]);
  const [chart] = coverSphere('polar', 0);
  const shell: MappingSpec = {
    kind: 'ellipsoid',
    centre: place(placement, base.centre),
    radii: base.radii.map((radius) => scale * radius),
    thickness: scale * base.thickness,
    chart,
    faces: shellFaces(chart, base.faces.slice(4)),
  };
  const round =
    base.chart.kind === 'band' ? cells[0] : (Math.PI * cells[0]) / (2 * Math.tan(base.chart.reach / 2));
  // Each cell at a pole needs one opposite.
  const halfRound = Math.ceil(Math.max(round, FEWEST_ROUND) / 2);
  return {
    ...component,
    mapping: stretches.reduce<MappingSpec>((source, stretch) => ({ ...stretch, source }), shell),
    cells: [2 * halfRound, hasPoles(base) ? Math.max(cells[1], FEWEST_ROUND / 2) : halfRound, cells[2]],
    priority,
  };
}

function requireRoom(layout: SphereLayout): void {
  const centres = layout.shells.map(({ component: { motions, name, node }, drawnCentre }) => {
    const centre = motions ? place(poseAt(motions, 0).placement, drawnCentre) : drawnCentre;
    if (centre.every((x, a) => x >= layout.lower[a] && x <= layout.lower[a] + layout.sides[a])) return centre;
    throw new InputError(
      `The sphere of ${quote(name)} starts at ${formatPosition(centre)}, outside the box.`,
      'Move its centre into the box.',
      { node },
    );
  });
  const crowding = layout.findCrowding(centres);
  if (crowding) throw InputError.from(crowding);
}
