// Curved interfaces on overset grids, which the paper leaves to its companion.
import { sequence } from '../../../engine/arrays.ts';
import type { VerificationCase } from '../case.ts';
import { component, type GridRecipe, overset, type Parameters, rectangle, sides } from '../grids.ts';
import { byRatio, errorsOf, MOTIONS, rateChecks } from './errors.ts';
import { stepFor, type WettedProblem } from './graph.ts';

const RADIUS = 0.5;
const CELLS = [20, 40, 80];

/** A disk in a square, each of a ring and a Cartesian patch. No point of one ring lies on one of the other but the first. */
export function diskInSquare(cellsPerUnit: number): Pick<WettedProblem, 'grids' | 'stepSize'> {
  const side =
    (halfWidth: number, edge: string, ring: Parameters, around: number): GridRecipe =>
    (graph) => {
      const count = (length: number): number => Math.round(length * cellsPerUnit);
      const square = rectangle(graph, [-halfWidth, -halfWidth], [halfWidth, halfWidth], sides(edge));
      return overset(graph, [
        component(graph, square, [count(2 * halfWidth), count(2 * halfWidth)]),
        component(graph, graph.add('geometry.annulus', ring), [count(around), count(0.3)], 1),
      ]);
    };
  const outside = { innerRadius: RADIUS, outerRadius: RADIUS + 0.3, inner: 'interface', outer: 'overlap' };
  const inside = { innerRadius: RADIUS - 0.3, outerRadius: RADIUS, inner: 'overlap', outer: 'interface' };
  return {
    grids: { fluid: side(1.1, 'far', outside, 3.7), solid: side(RADIUS, 'overlap', inside, 2.4) },
    // The narrow cells on the inner rim of the solid's ring bear no more.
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

/** The amplitudes of sin(pi t) and sin(2 pi t) in the rim's displacement, which start it without speed or acceleration. */
const BREATHS = [0.05, -0.025];

function overBreaths(term: (amplitude: number, omega: number) => string): string {
  return BREATHS.map((amplitude, n) => `(${term(amplitude, (n + 1) * Math.PI)})`).join(' + ');
}

/** A sum over the breaths of the mean strain times a Bessel series in k r, where k = omega / c_p. */
function breathing(order: 0 | 1, squaredRadius: string | number): string {
  return overBreaths((amplitude, omega) => {
    const series = (of: 0 | 1, at: string | number): string => besselSeries(of, `${omega ** 2 / 3}*${at}`);
    return `${amplitude / RADIUS}*sin(${omega}*t)*${series(order, squaredRadius)}/${series(1, RADIUS ** 2)}`;
  });
}

/**
 * The disk breathes, and the fluid follows as a source. The pressure is given on the square, so that only the coupling
 * moves the fluid. This is an exact solution of the equations without any force.
 *
 * The fluid starts from rest. Otherwise the error of its first pressure would strike the disk as a sudden load, whose
 * front focuses at the centre, and the more sharply the finer the grid.
 */
function radialPiston(ratio: number, cells: number): WettedProblem {
  const viscosity = 0.05;
  return {
    ratio,
    viscosity,
    // After t = 2/3 the fluid comes back in, which an outflow's condition does not suit.
    endTime: 0.6,
    names: {
      rr: 'x^2 + y^2',
      lift: overBreaths((amplitude, omega) => `${amplitude}*sin(${omega}*t)`),
      speed: overBreaths((amplitude, omega) => `${amplitude * omega}*cos(${omega}*t)`),
      acceleration: overBreaths((amplitude, omega) => `${-amplitude * omega ** 2}*sin(${omega}*t)`),
      rim: `${RADIUS} + lift`,
      strain: breathing(1, 'rr'),
      // sigma_rr = (lambda + 2 mu) div u - 2 mu u / r.
      stressAtRim: `${ratio}*(6*(${breathing(0, RADIUS ** 2)}) - 2*lift/${RADIUS})`,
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
            pressure: `-stressAtRim - ${2 * viscosity}*speed/rim - (speed^2 + rim*acceleration)*log(rr/rim^2)/2 + (speed^2 - source^2/rr)/2`,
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

export const curvedCases: VerificationCase[] = [
  ...byRatio(
    'radial-piston',
    'medium',
    'An exact solution for a breathing disk, on overset grids',
    (ratio) => {
      const runs = CELLS.map((cells) => errorsOf(radialPiston(ratio, cells)).overall);
      return [
        ...rateChecks([...MOTIONS, 'stress'], CELLS, runs),
        // A heavy solid gives the pressure by a difference of its velocities, whose error settles on finer grids only.
        ...rateChecks(['pressure'], CELLS, runs, ratio > 1 ? 1.5 : 1.8),
      ];
    },
  ),
  ...byRatio(
    'sheared-disk',
    'medium',
    'A manufactured solution for a deforming disk, on overset grids',
    (ratio) =>
      rateChecks(
        MOTIONS,
        CELLS,
        CELLS.map((cells) => errorsOf(shearedDisk(ratio, cells)).overall),
      ),
  ),
];
