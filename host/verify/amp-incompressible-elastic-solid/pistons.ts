import {
  type Complex,
  exponential,
  I,
  minus,
  modulus,
  over,
  squareRoot,
  times,
} from '../../../engine/linear/complex.ts';
import type { Parameters } from '../grids.ts';
import { FLUID_DEPTH, layers, SOLID_DEPTH, stepFor, type WettedProblem } from './graph.ts';

/** Nothing varies along x, so a few columns serve. */
const COLUMNS = 5;
export const AMPLITUDE = 0.1;
export const LONGITUDINAL = { omega: 2 * Math.PI, viscosity: 0.01 };

/** The roots of the transverse piston's dispersion relation, by density ratio. */
export const SHEAR_FREQUENCIES = new Map<number, Complex>([
  [1e3, { re: 3.140800602, im: 7.929955e-4 }],
  [1, { re: 2.350689134, im: 0.5433428814 }],
  [1e-3, { re: 6.284969469, im: 1.783559e-3 }],
]);

function piston(
  cells: number,
  top: string,
  exact: { velocity: (string | number)[]; pressure: string | number; displacement: (string | number)[] },
): Pick<WettedProblem, 'grids' | 'conditions' | 'stepSize' | 'flow'> {
  const { velocity, pressure, displacement } = exact;
  return {
    grids: layers(cells, COLUMNS),
    stepSize: stepFor(cells),
    // The default would add a seventh to the errors at h = 1/160.
    flow: { tolerance: 1e-10 },
    conditions: {
      fluid: [
        [top, { boundaries: ['top'] }],
        ['manufactured-flow', { velocity, pressure }],
      ],
      solid: [
        ['displacement', { boundaries: ['base'] }],
        ['exact-motion', { displacement, forced: false }],
      ],
    },
  };
}

/** The flow is a true solution, so that manufacturing it adds no force, and only gives the pressure at the top. */
export function longitudinalPiston(ratio: number, cells: number, coupler?: Parameters): WettedProblem {
  return {
    ratio,
    viscosity: LONGITUDINAL.viscosity,
    endTime: 0.6,
    coupler,
    names: { omega: LONGITUDINAL.omega, k: 'omega/sqrt(3)', lift: `${AMPLITUDE}*sin(omega*t)` },
    ...piston(cells, 'opening', {
      velocity: [0, `${AMPLITUDE}*omega*cos(omega*t)`],
      pressure: `lift*(omega^2*(y - lift) - ${3 * ratio}*k/tan(${SOLID_DEPTH}*k))`,
      displacement: [0, `lift*sin(k*(y + ${SOLID_DEPTH}))/sin(${SOLID_DEPTH}*k)`],
    }),
  };
}

/** The real part of factor exp(i omega t) sinh(rate (y - wall)) / sinh(-rate wall), and the most that it can be at t = 0. */
function shearProfile(factor: Complex, omega: Complex, rate: Complex, wall: number): [string, number] {
  const twiceSinh = (y: number): Complex =>
    minus(exponential(times(rate, y - wall)), exponential(times(rate, wall - y)));
  const scale = over(factor, twiceSinh(0));
  const term = (sign: number): string =>
    `exp(${sign * rate.re}*(y - ${wall}) - ${omega.im}*t)*cos(${sign * rate.im}*(y - ${wall}) + ${omega.re}*t + ${Math.atan2(scale.im, scale.re)})`;
  const sizes = Array.from({ length: 101 }, (_, n) => modulus(times(scale, twiceSinh((wall * n) / 100))));
  return [`${modulus(scale)}*(${term(1)} - ${term(-1)})`, Math.max(...sizes)];
}

/** With the amplitudes of the solid's fields. */
export function transversePiston(
  ratio: number,
  cells: number,
  amplitude = AMPLITUDE,
): WettedProblem & { amplitudes: { displacement: number; 'solid-velocity': number; stress: number } } {
  const viscosity = 0.1;
  const omega = SHEAR_FREQUENCIES.get(ratio) as Complex;
  const iOmega = times(I, omega);
  const [velocity] = shearProfile(
    times(amplitude, iOmega),
    omega,
    squareRoot(times(iOmega, 1 / viscosity)),
    FLUID_DEPTH,
  );
  const [displacement, size] = shearProfile(times(amplitude), omega, iOmega, -SOLID_DEPTH);
  const speed = size * modulus(omega);
  return {
    ratio,
    viscosity,
    endTime: 0.3,
    amplitudes: { displacement: size, 'solid-velocity': speed, stress: ratio * speed },
    ...piston(cells, 'wall', { velocity: [velocity, 0], pressure: 0, displacement: [displacement, 0] }),
  };
}
