import { InputError } from '../diagnostic.ts';
import { type Combination, Combinations } from '../field/combinations.ts';
import { MovingSurface, type SurfaceElement } from '../field/surface.ts';
import type { IncompressibleFlow } from '../physics/incompressible/flow.ts';
import type { SurfaceLoads } from '../physics/model.ts';
import type { Sampler } from '../stepping/stepper.ts';
import type { OutputSpec } from './spec.ts';

export type ForceSpec = Extract<OutputSpec, { kind: 'force' }>;

export function forceChannels(dimension: number): string[] {
  return [...['drag', 'lift', 'side'].slice(0, dimension), 'torque'];
}

export function missingBoundary(spec: ForceSpec): InputError {
  return new InputError(
    `"${spec.label}" sums over ${spec.boundaries.join(', ')}, of which no part is left in the domain.`,
    'Move the body into the domain, or choose another boundary.',
    { node: spec.node, parameter: 'boundaries' },
  );
}

/** The factors that make a force and a torque into coefficients, if those are asked for. */
export function scalesOf({ reference }: ForceSpec, density: number): number[] {
  const forceScale = reference ? 2 / (density * reference.speed ** 2 * reference.area) : 1;
  return [forceScale, forceScale / (reference?.length ?? 1)];
}

/** For a model that sums its own forces. */
export function createOwnForce(spec: ForceSpec, loads: SurfaceLoads, dimension: number): Sampler {
  const load = loads.on(spec.boundaries, spec.centre);
  if (!load) throw missingBoundary(spec);
  const [forceScale, torqueScale] = scalesOf(spec, loads.density);
  const result = new Float64Array(dimension + 1);
  return {
    channels: forceChannels(dimension),
    sample: () => {
      const sums = load();
      for (let a = 0; a < dimension; a++) result[a] = forceScale * sums[a];
      result[dimension] = torqueScale * sums[5];
      return result;
    },
  };
}

/** The force of the fluid on a boundary is the integral of -sigma . n, with n pointing out of the fluid. */
export function createForce(spec: ForceSpec, flow: IncompressibleFlow): Sampler {
  const { space } = flow;
  const { axes, runtime } = space;
  const surface = new MovingSurface(space, spec.boundaries);
  if (surface.elements.length === 0) throw missingBoundary(spec);

  const sharesWall = space.moves || surface.elements.some(({ isInterpolated }) => isInterpolated);
  // Sigma is symmetric, so one triangle is kept.
  const pairs = axes.flatMap((a) => axes.slice(a).map((b) => [a, b]));
  const faces = space.onFaces(sharesWall ? space.faces : space.facesNamed(spec.boundaries));
  const stress = { data: space.scratch(1) };

  const { centre } = spec;
  const [forceScale, torqueScale] = scalesOf(spec, flow.spec.density);
  /** For each channel, the weights of an element's force along each axis. */
  const channels: Record<string, (element: SurfaceElement) => number[]> = {
    drag: () => [forceScale, 0],
    lift: () => [0, forceScale],
    ...(axes.length === 3 && { side: () => [0, 0, forceScale] }),
    torque: ({ position }) => [
      torqueScale * (centre[1] - position[1]),
      torqueScale * (position[0] - centre[0]),
    ],
  };
  const rowsFor = (elements: SurfaceElement[], [low, high]: number[]): Combination[] =>
    Object.values(channels).map((weightsOf, target) => ({
      target,
      indices: elements.map(({ index }) => index),
      weights: elements.map((element) => {
        const weights = weightsOf(element);
        const term = (a: number, b: number): number => (weights[a] ?? 0) * element.area[b];
        return low === high ? -term(low, low) : -term(low, high) - term(high, low);
      }),
    }));
  const entries = pairs.map(([low, high]) => ({
    compute: space.sweep(faces, (at) => at.store(stress, flow.stress(at)[low][high])),
    integrate: new Combinations(runtime, [], true),
  }));
  let loaded: SurfaceElement[] = [];
  const result = runtime.heap.reals(Object.keys(channels).length);
  return {
    channels: Object.keys(channels),
    sample: () => {
      if (loaded !== surface.elements) {
        loaded = surface.elements;
        for (const [n, { integrate }] of entries.entries()) integrate.load(rowsFor(loaded, pairs[n]));
      }
      result.fill(0);
      if (sharesWall) stress.data.fill(0);
      for (const { compute, integrate } of entries) {
        compute();
        if (sharesWall) space.interpolate(stress);
        integrate.apply(result, stress.data);
      }
      return result;
    },
  };
}
