// Curved interfaces on overset grids, which the paper leaves to its companion.
import { sequence } from '../../../engine/arrays.ts';
import { component, type GridRecipe, overset, type Parameters, rectangle } from '../grids.ts';
import { stepFor, type WettedProblem } from './graph.ts';

const RADIUS = 0.5;

function faces(name: string): Parameters {
  return { left: name, right: name, bottom: name, top: name };
}

/** A disk in a square, each of a ring and a Cartesian patch. No point of one ring lies on one of the other but the first. */
function diskInSquare(cellsPerUnit: number): Pick<WettedProblem, 'grids' | 'stepSize'> {
  const side =
    (halfWidth: number, edge: string, ring: Parameters, around: number): GridRecipe =>
    (graph) => {
      const count = (length: number): number => Math.round(length * cellsPerUnit);
      const square = rectangle(graph, [-halfWidth, -halfWidth], [halfWidth, halfWidth], faces(edge));
      return overset(graph, [
        component(graph, square, [count(2 * halfWidth), count(2 * halfWidth)]),
        component(graph, graph.add('geometry.annulus', ring), [count(around), count(0.3)], 1),
      ]);
    };
  const outside = { innerRadius: RADIUS, outerRadius: RADIUS + 0.3, inner: 'interface', outer: 'overlap' };
  const inside = { innerRadius: RADIUS - 0.3, outerRadius: RADIUS, inner: 'overlap', outer: 'interface' };
  return {
    grids: { fluid: side(1.1, 'far', outside, 3.7), solid: side(RADIUS, 'overlap', inside, 2.4) },
    stepSize: stepFor(cellsPerUnit, 0.35),
  };
}

/** 2 J_1(z) / z, or its companion J_0(z), as a series in the square of z, which holds at z = 0 too. */
function besselSeries(order: 0 | 1, square: string): string {
  return sequence(10).reduceRight(
    (rest, n) => `(1 - ${square}/${4 * (n + 1) * (n + 1 + order)}*${rest})`,
    '1',
  );
}

/**
 * The disk breathes, and the fluid follows as a source. The pressure is given on the square, so that only the coupling
 * moves the fluid. This is an exact solution of the equations without any force.
 */
export function radialPiston(ratio: number, cells: number): WettedProblem {
  const viscosity = 0.05;
  return {
    ratio,
    viscosity,
    // After t = 0.5 the fluid comes back in, which an outflow's condition does not suit.
    endTime: 0.45,
    names: {
      omega: 'pi',
      kk: 'omega^2/3',
      rr: 'x^2 + y^2',
      lift: '0.05*sin(omega*t)',
      speed: '0.05*omega*cos(omega*t)',
      rim: `${RADIUS} + lift`,
      shapeAtRim: besselSeries(1, `kk*${RADIUS ** 2}`),
      strain: `lift/${RADIUS}*${besselSeries(1, 'kk*rr')}/shapeAtRim`,
      // sigma_rr = (lambda + 2 mu) div u - 2 mu u / r.
      stressAtRim: `${ratio}*lift/${RADIUS}*(6*${besselSeries(0, `kk*${RADIUS ** 2}`)}/shapeAtRim - 2)`,
      source: 'rim*speed',
    },
    ...diskInSquare(cells),
    conditions: {
      fluid: [
        ['outflow', { boundaries: ['far'], mixing: 0 }],
        [
          'manufactured-flow',
          {
            velocity: ['source*x/rr', 'source*y/rr'],
            pressure: `-stressAtRim - ${2 * viscosity}*speed/rim - (speed^2 - omega^2*rim*lift)*log(rr/rim^2)/2 + (speed^2 - source^2/rr)/2`,
          },
        ],
      ],
      solid: [['exact-motion', { displacement: ['strain*x', 'strain*y'], forced: false }]],
    },
  };
}

/**
 * Both sides are manufactured from one map, x = X + bend sin(3 Y + 1) and y = Y + rise, which keeps areas. So the
 * interface shears, stretches and travels over the square's grid, with every component of the stress at work.
 */
export function shearedDisk(ratio: number, cells: number): WettedProblem {
  return {
    ratio,
    viscosity: 0.05,
    endTime: 0.6,
    names: { rise: '0.08*sin(2*t)' },
    ...diskInSquare(cells),
    conditions: {
      fluid: [
        ['wall', { boundaries: ['far'] }],
        [
          'manufactured-flow',
          {
            velocity: ['0.18*cos(3*t)*sin(3*(y - rise) + 1)', '0.16*cos(2*t)'],
            pressure: '0.2*cos(2*x + 1)*sin(3*y + 2*t)',
          },
        ],
      ],
      solid: [['exact-motion', { displacement: ['0.06*sin(3*t)*sin(3*y + 1)', 'rise'] }]],
    },
  };
}
