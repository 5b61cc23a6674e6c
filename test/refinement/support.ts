import { gasGraph } from '../../host/verify/gas-graph.ts';
import { component, overset, rectangle } from '../../host/verify/grids.ts';
import { scalarGraph } from '../../host/verify/scalar-graph.ts';

export const PULSE = 'exp(-60*((x+0.6-0.7*t)^2+(y+0.3-0.5*t)^2))';

/** A wave, or another kind of model, that is forced to have the given solution. */
export const forcedWave = (
  grid,
  value,
  endTime,
  { kind = 'wave', condition = 'fixed-value', model = {}, ...rest } = {},
) =>
  scalarGraph({
    grid,
    model: [kind, { order: 2, ...model }],
    conditions: [
      [condition, { boundaries: ['wall'] }],
      ['exact-solution', { value }],
    ],
    stepper: ['modified-equation', { endTime }],
    errors: ['u'],
    ...rest,
  });

export function withFrames(graph) {
  const { id, position } = graph.nodes.find(({ type }) => type.startsWith('stepper'));
  const frames = { id: 'frames', type: 'output.frames', version: 1, parameters: { count: 2 }, position };
  const wire = { from: { node: id, port: 'solution' }, to: { node: 'frames', port: 'solution' } };
  return { ...graph, nodes: [...graph.nodes, frames], wires: [...graph.wires, wire] };
}

/** A ball of hot gas that bursts between walls. */
export const blast = (grid) =>
  gasGraph({
    grid,
    kinetics: ['one-step-kinetics'],
    conditions: [
      ['gas-wall', { boundaries: ['wall'] }],
      ['gas-region', { where: '(x + 0.6)^2 + (y + 0.5)^2 < 0.09', density: 2, pressure: 4 }],
    ],
    stepper: { endTime: 0.2 },
  });

const STRIP = {
  x: '1.2*r1 - 0.6 + 0.1*r2^2',
  y: 'r2 - 0.5 + 0.1*sin(5*r1)',
  ...Object.fromEntries(
    ['firstStart', 'firstEnd', 'secondStart', 'secondEnd'].map((face) => [face, 'overlap']),
  ),
};

/** A strip along a wavy curve, which has no inverse in closed form, over a square. */
export const stripInSquare = (cells) => (graph) =>
  overset(graph, [
    component(graph, rectangle(graph, [-1, -1], [1, 1]), [cells, cells]),
    component(graph, graph.add('geometry.formula-mapping', STRIP), [cells, cells], 1),
  ]);
