import { InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import type { Mapping } from '../../geometry/mapping.ts';
import { isPeriodic } from '../../geometry/spec-queries.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../grid-spec.ts';
import { createLayout } from '../layout.ts';
import { MAX_STENCIL_WIDTH } from '../stencil.ts';

/** Points of all component grids together, ghosts included. */
const MAX_GRID_POINTS = 30_000_000;
export const MAX_COMPONENTS = 1000;

/** Refuses what cannot be assembled at all, before anything is allocated. */
export function checkGridSpec(spec: OversetGridSpec, mappings: Mapping[]): void {
  const { node, components, interpolationWidth: width, layers } = spec;
  if (components.length === 0) {
    throw new InputError('The overset grid has no component grids.', 'Connect at least one.', { node });
  }
  if (components.length > MAX_COMPONENTS) {
    throw new InputError(
      `There are ${components.length} component grids.`,
      `Use at most ${MAX_COMPONENTS}.`,
      { node },
    );
  }
  if (!(Number.isInteger(width) && width >= 2 && width <= MAX_STENCIL_WIDTH)) {
    throw new InputError(
      `The interpolation width is ${width}.`,
      `Give a whole number from 2 to ${MAX_STENCIL_WIDTH}.`,
      { node },
    );
  }
  if (![1, 2, 3].includes(layers)) {
    throw new InputError(`A grid cannot have ${layers} fringe layers.`, 'Use 1, 2 or 3.', { node });
  }
  for (const [n, component] of components.entries()) checkComponent(spec, component, mappings[n]);
  checkSize(spec);
}

function checkComponent(
  { dimension, layers }: OversetGridSpec,
  { node, name, cells }: ComponentGridSpec,
  mapping: Mapping,
): void {
  if (mapping.dimension !== dimension || cells.length !== dimension) {
    throw new InputError(
      `Grid ${quote(name)} is not ${dimension}D, as its overset grid is.`,
      'Join only grids of one dimension.',
      { node },
    );
  }
  cells.forEach((count, axis) => {
    const periodic = isPeriodic(mapping.faces, axis);
    if (periodic !== (mapping.faces[2 * axis + 1].kind === 'periodic')) {
      throw new InputError(
        `Grid ${quote(name)} has a periodic face whose opposite face is not periodic.`,
        'Make both periodic, or neither.',
        { node },
      );
    }
    const least = 2 * layers + (periodic ? 1 : 0);
    if (!(Number.isInteger(count) && count >= least)) {
      throw new InputError(
        `Grid ${quote(name)} has ${count} cells along one axis.`,
        `Give it a whole number, at least ${least}.`,
        { node },
      );
    }
  });
}

function checkSize({ components, layers }: OversetGridSpec): void {
  const sizes = components.map(({ cells }) => createLayout(cells, layers).size);
  const total = sizes.reduce((sum, size) => sum + size);
  if (total <= MAX_GRID_POINTS) return;
  const { node, name } = components[sizes.indexOf(Math.max(...sizes))];
  throw new InputError(
    `The grids would have ${total.toLocaleString('en-US')} points, and the limit is ${MAX_GRID_POINTS.toLocaleString('en-US')}.`,
    `Use fewer cells, above all in ${quote(name)}.`,
    { node },
  );
}
