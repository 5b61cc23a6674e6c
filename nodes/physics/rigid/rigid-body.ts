import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { TIME_VARIABLE } from '../../../engine/expression/expression.ts';
import { countOf, quote, suggestOneOf } from '../../../engine/expression/wording.ts';
import { defineNode, options } from '../../../engine/graph/declaration.ts';
import type { ComponentGridSpec } from '../../../engine/grid/grid-spec.ts';
import type { RigidBodySpec } from '../../../engine/physics/rigid/body-spec.ts';
import { COMPONENT_GRID } from '../../geometry/ports.ts';
import { boundaryNames, numbered, previewOf } from '../../grid/assembly.ts';
import { stillMotion } from '../../grid/motion/moved.ts';
import { boundaries, spatialVector, vector, vectorFormula, when } from '../../parameters.ts';
import { CONSTRAINT, constraintFrom } from './constraints.ts';
import { RIGID_BODY } from './ports.ts';

const MOST_COPIES = 200;
const GIVEN = when('massFrom', 'given');
const IN_TIME = { variables: [TIME_VARIABLE] };

/** Each wire brings the same number of patches for every copy, one copy after another. */
function splitAmong(copies: number, grids: ComponentGridSpec[][]): ComponentGridSpec[][] {
  const uneven = grids.find(({ length }) => length === 0 || length % copies !== 0);
  if (uneven) {
    throw new InputError(
      `A wire brings ${countOf(uneven.length, 'patch', 'patches')}, which cannot be shared among ${countOf(copies, 'body', 'bodies')}.`,
      'Set the copies to the number in the array that made them.',
      { parameter: 'copies' },
    );
  }
  return Array.from({ length: copies }, (_, copy) =>
    grids.flatMap((patches) =>
      patches.slice((copy * patches.length) / copies, ((copy + 1) * patches.length) / copies),
    ),
  );
}

function requireFit(components: ComponentGridSpec[], surface: string[], dimension: number): void {
  const unfit = components.find(({ cells, motions }) => motions || cells.length !== dimension);
  if (unfit) {
    throw new InputError(
      `${quote(unfit.name)} ${unfit.motions ? 'has a motion already' : 'is of another dimension'}.`,
      'Wire in still grids of one dimension. A constraint can hold the body to a line or a hinge.',
      { port: 'grids', source: unfit.node },
    );
  }
  const names = boundaryNames(components);
  const missing = surface.find((name) => !names.includes(name));
  if (missing === undefined) return;
  throw new InputError(
    `The body's grids have no boundary named ${quote(missing)}.`,
    names.length > 0 ? suggestOneOf(missing, names) : 'Give the face on the body a name.',
    { parameter: 'boundaries' },
  );
}

export const rigidBody = defineNode({
  type: 'physics.rigid-body',
  version: 1,
  label: 'Rigid body',
  help: 'A body that the fluid moves, and that carries its grids along. Wire the grids on into the overset grid, and the body into a “Fluid and bodies” coupler.',
  equations: ['m dv/dt = ∮ σn dS + (m − ρV) g + F', 'I dω/dt + ω × Iω = ∮ (x − c) × σn dS + T'],
  inputs: {
    grids: {
      type: COMPONENT_GRID,
      label: 'Grids',
      help: 'The patches on its surface, and any layers round them.',
      multiple: true,
    },
  },
  outputs: {
    grid: { type: COMPONENT_GRID, label: 'Grid', help: 'The same patches, for the overset grid.' },
    body: { type: RIGID_BODY, label: 'Body', help: 'For the coupler, and for outputs.' },
  },
  parameters: {
    boundaries: boundaries('wall', 'The faces of its grids that are its surface.'),
    massFrom: {
      kind: 'choice',
      label: 'Mass from',
      help: 'A surface that is not closed, such as the face of a piston, needs a given mass.',
      default: 'shape',
      options: options({ shape: 'Its shape and density', given: 'Given values' }),
    },
    density: {
      kind: 'number',
      label: 'Density',
      help: 'It may be 0.',
      default: 1.5,
      min: 0,
      ...when('massFrom', 'shape'),
    },
    mass: {
      kind: 'number',
      label: 'Mass',
      help: 'Per unit depth in 2D. It may be 0.',
      default: 1,
      min: 0,
      ...GIVEN,
    },
    moments: {
      ...vector(
        'Moments of inertia',
        [1, 1, 1],
        'About x, y and z as drawn, through the centre of mass or the hinge. In 2D only z counts.',
      ),
      min: 0,
      ...GIVEN,
    },
    offset: {
      ...spatialVector('Centre of mass', [0, 0, 0], 'From the centroid of its shape.'),
      ...GIVEN,
      advanced: true,
    },
    gravity: spatialVector(
      'Gravity',
      [0, 0, 0],
      'It gives the body its weight, less the buoyancy in a liquid. Leave it out of the flow.',
    ),
    force: { ...vectorFormula('Force', [0, 0, 0], 'Applied at the centre of mass.'), ...IN_TIME },
    torque: {
      ...vectorFormula('Torque', [0, 0, 0], 'Applied to the body. In 2D only z counts.'),
      spatial: undefined,
      ...IN_TIME,
    },
    velocity: spatialVector('Initial velocity', [0, 0, 0], 'Of the centre of mass.'),
    spin: vector('Initial spin', [0, 0, 0], 'Radians in unit time. In 2D only z counts.'),
    ...CONSTRAINT,
    copies: {
      kind: 'number',
      label: 'Copies',
      help: 'For grids that come from an array: how many separate bodies they are.',
      default: 1,
      min: 1,
      max: MOST_COPIES,
      integer: true,
    },
  },
  compile({ grids }, parameters, { node, label }) {
    const { copies, massFrom, density, mass, moments, offset, velocity, spin, gravity, force, torque } =
      parameters;
    const dimension = velocity.length;
    const groups = splitAmong(copies, grids);
    for (const group of groups) requireFit(group, parameters.boundaries, dimension);
    const body = groups.map(
      (_, copy): RigidBodySpec => ({
        key: `${node}/${copy + 1}`,
        node,
        name: numbered(label, copy, copies),
        boundaries: parameters.boundaries,
        mass: massFrom === 'shape' ? { kind: 'density', density } : { kind: 'given', mass, moments, offset },
        constraint: constraintFrom(parameters, dimension),
        velocity,
        spin,
        gravity,
        force,
        torque,
      }),
    );
    const atRest = stillMotion(node, dimension);
    const grid = groups.flatMap((group, copy) =>
      group.map((component) => ({ ...component, motions: [{ ...atRest, body: body[copy].key }] })),
    );
    const weight = massFrom === 'shape' ? `Density ${formatNumber(density)}` : `Mass ${formatNumber(mass)}`;
    return {
      outputs: { grid, body },
      preview: previewOf(grid),
      summary: copies > 1 ? `${weight}, ${copies} bodies` : weight,
    };
  },
});
