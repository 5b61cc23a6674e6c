import type { FlowSolution } from '../manufactured-flow.ts';

export const PAPER =
  'Henshaw, "A Fourth-Order Accurate Method for the Incompressible Navier-Stokes Equations on Overlapping Grids"';

/** The paper's settings. */
export const FLOW = { order: 4, viscosity: 0.05, advection: 'centred', wallSource: 'differences' };

const pulsing = (space: string): string => `${space}*cos(2*pi*t)`;

/** The paper's errors are those of the wavenumber 2 pi f, though it prints f. */
export function planeSolution(f: number): FlowSolution {
  const [x, y] = ['x', 'y'].map((axis) => `${2 * f}*pi*${axis}`);
  return {
    velocity: [`sin(${x})^2*sin(2*${y})`, `-sin(2*${x})*sin(${y})^2`].map(pulsing),
    pressure: pulsing(`sin(${x})*sin(${y})`),
  };
}

export function solidSolution(f: number): FlowSolution {
  const [x, y, z] = ['x', 'y', 'z'].map((axis) => `(${2 * f}*pi*${axis})`);
  return {
    velocity: [`sin${x}*cos${y}*cos${z}`, `cos${x}*sin${y}*cos${z}`, `-2*cos${x}*cos${y}*sin${z}`].map(
      pulsing,
    ),
    pressure: pulsing(`sin${x}*sin${y}*sin${z}`),
  };
}

/** Wannier's Stokes flow past a cylinder whose centre is `height` above a wall that slides at unit speed. */
export function wannierVelocity(radius: number, height: number): string[] {
  const s = Math.sqrt(height ** 2 - radius ** 2);
  const f = 1 / Math.log((height + s) / (height - s));
  const [b, c] = [2 * (height + s) * f, 2 * (height - s) * f];
  const [above, below] = [`(${s} + y)`, `(${s} - y)`];
  const [k1, k2] = [above, below].map((distance) => `(x^2 + ${distance}^2)`);
  const lever = `${f}*(y - ${height})`;
  return [
    `1 - 2*${lever}*(${above}/${k1} + ${below}/${k2}) - ${f}*log(${k1}/${k2})` +
      ` - ${b}/${k1}*(${s} + 2*y - 2*y*${above}^2/${k1}) - ${c}/${k2}*(${s} - 2*y + 2*y*${below}^2/${k2})`,
    `2*x*${lever}*(1/${k1} - 1/${k2}) - ${2 * b}*x*y*${above}/${k1}^2 - ${2 * c}*x*y*${below}/${k2}^2`,
  ];
}
