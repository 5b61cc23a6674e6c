import { Space } from '../../../engine/field/space.ts';
import { surfaceElements } from '../../../engine/field/surface.ts';
import { GraphBuilder } from '../../../engine/graph/builder.ts';
import type { GraphDocument } from '../../../engine/graph/document.ts';
import { assembleOversetGrid } from '../../../engine/grid/overset/assemble.ts';
import { Runtime } from '../../../engine/kernel/runtime.ts';
import { BodySurface } from '../../../engine/physics/rigid/body-surface.ts';
import { catalogue, compile } from '../../../nodes/index.ts';
import { atLeast, below, happens, type VerificationCase, withinPercent } from '../case.ts';
import { component, overset, type Parameters } from '../grids.ts';
import { blowsUp, bodiesGraph, followBodies } from '../rigid-graph.ts';
import { PAPER } from './paper.ts';
import { spinHistory } from './spinning-shell.ts';

/** Of the spin after a kick, from step to step. */
function growth(inertia: number, factor: number, steps: number): number {
  const spins = spinHistory(inertia, factor, steps, (time) => Number(time < 0.075));
  return Math.abs(spins[steps - 1] / spins[steps - 11]) ** 0.1;
}

/** The same problem in 2D, on two rings of which the inner turns with the disk. */
function diskInDrum(density: number, coupler: Parameters): GraphDocument {
  const ring = (shape: Parameters, priority: number) => (graph: GraphBuilder) => [
    component(graph, graph.add('geometry.annulus', shape), [48, 16], priority),
  ];
  const parameters = {
    density,
    torque: [0, 0, 'tanh(t)^2'],
    constraint: 'no-translation',
    boundaries: ['disk'],
  };
  return bodiesGraph({
    background: ring({ innerRadius: 1.3, outerRadius: 2, inner: 'overlap', outer: 'wall' }, 0),
    bodies: [{ patches: ring({ innerRadius: 1, outerRadius: 1.65, inner: 'disk' }, 1), parameters }],
    conditions: [['physics.wall', { boundaries: ['wall', 'disk'] }]],
    flow: { viscosity: 0.5 },
    coupler,
    stepper: { endTime: 5, step: 'fixed', stepSize: 0.1 },
  });
}

/** The tangential tensor of a sphere of radius 0.5 on two patches, with a weight of one. */
function sphereTensor(cells: number): number[][] {
  const graph = new GraphBuilder(catalogue, 'Shell');
  const shell = graph.add('geometry.sphere', { cover: 'two-patches', outerRadius: 0.7, outer: 'outside' });
  overset(graph, [component(graph, shell, [cells, cells, 4])]);
  const [spec] = compile(graph.build()).grids;
  const space = new Space(new Runtime(), assembleOversetGrid(spec));
  return new BodySurface(space, surfaceElements(space, ['wall']), [0, 0, 0]).tensor('tangential', () => 1);
}

export const addedDampingCases: VerificationCase[] = [
  {
    name: '1-rotating-sphere',
    tier: 'quick',
    source: `${PAPER}, Algorithm 2; figures from an independent program`,
    run: async () => [
      ...[0.4, 1, 2].map((factor) => ({
        name: `growth-at-${factor}`,
        measured: growth(0, factor, 400),
        mark: withinPercent(1, 0.969),
      })),
      { name: 'growth-at-0.25', measured: growth(0, 0.25, 100), mark: withinPercent(1, 6.7) },
      {
        name: 'spin',
        measured: spinHistory(0, 1, 400, (time) => Math.min(1, time))[399],
        mark: withinPercent(1, 0.3495),
      },
      { name: 'control-growth-undamped', measured: growth(0.1, 0, 100), mark: atLeast(1.01) },
    ],
  },
  {
    name: '1-rotating-disk',
    tier: 'quick',
    source: 'The same with the whole scheme in 2D, against Couette flow',
    run: async () => [
      {
        name: 'spin',
        measured: followBodies(diskInDrum(0, {})).paths[0].at(-1)?.velocity[5] ?? Number.NaN,
        mark: withinPercent(1, 3 / (8 * Math.PI)),
      },
      {
        name: 'control-undamped',
        measured: blowsUp(diskInDrum(0.02, { addedDamping: 0 }), 1e3),
        mark: happens('a blow-up'),
      },
    ],
  },
  {
    name: '2-quadrature',
    tier: 'quick',
    source: `${PAPER}, section 5.2`,
    run: async () => {
      const exact = [(2 * Math.PI) / 3, Math.PI / 6];
      // The finer patches have a mean spacing of 0.024 on the sphere.
      const [coarse, fine] = [36, 72].map((cells) =>
        Math.max(
          ...sphereTensor(cells).flatMap((row, m) =>
            row.map((entry, n) => Math.abs(entry / exact[Math.floor(m / 3)] - Number(m === n))),
          ),
        ),
      );
      return [
        { name: 'relative-error', measured: fine, mark: below(0.005), published: 0.0028 },
        { name: 'gain-by-refinement', measured: coarse / fine, mark: atLeast(2) },
      ];
    },
  },
];
