// The slowest wave along an elastic layer under a viscous fluid, in linear theory. It varies as exp(i (k x + omega t)).
import { call, constant, product, sum, variable } from '../../expression/algebra.ts';
import type { Expression } from '../../expression/expression.ts';
import {
  type Complex,
  exponential,
  I,
  minus,
  modulus,
  over,
  plus,
  solveComplex,
  squareRoot,
  times,
} from '../../linear/complex.ts';
import type { MaterialSpec } from '../../physics/solid/spec.ts';

/** The fluid lies above y = 0 and the solid below. Each sticks to a still wall at its depth. */
export interface Layers {
  wavelength: number;
  /** The viscosity is kinematic. */
  fluid: { depth: number; density: number; viscosity: number };
  solid: { depth: number } & Required<MaterialSpec>;
}

export interface LayerWave {
  /** Its imaginary part is the rate of decay. */
  frequency: Complex;
  fluidVelocity: Expression[];
  solidDisplacement: Expression[];
}

/** Motion as exp(exponent (y - origin)), with the displacement and the stress sigma e_y that it has at its origin. */
interface PlaneWave {
  exponent: Complex;
  origin: number;
  displacement: Complex[];
  traction: Complex[];
}

interface Layer {
  wall: number;
  waves: PlaneWave[];
}

/** The search starts from a fluid with this viscosity, in units of the shear speed over k. */
const NEARLY_INVISCID = 1e-10;
const SCAN_RATIO = 1.01;
const VISCOSITY_RATIO = 1.1;
const MOST_SECANT_STEPS = 50;
const TOLERANCE = 1e-9;
/** A wave that decays at this many times its frequency is no wave. */
const OVERDAMPED = 5;

/** A fluid is a solid without compression whose shear modulus is i omega rho nu. */
function layer(k: number, wall: number, inertia: Complex, shear: Complex, compliance: number): Layer {
  const ik = times(I, k);
  const waves = [0, wall].flatMap((origin): PlaneWave[] => {
    // Each fades away from its origin, so that nothing overflows.
    const sign = Math.sign(origin === 0 ? -wall : wall);
    const [p, s] = [times(inertia, compliance), over(inertia, shear)].map((part) =>
      times(sign, squareRoot(minus(k * k, part))),
    );
    const common = minus(times(2 * k * k, shear), inertia);
    return [
      { exponent: p, origin, displacement: [ik, p], traction: [times(2, shear, ik, p), common] },
      { exponent: s, origin, displacement: [s, times(-1, ik)], traction: [common, times(-2, shear, ik, s)] },
    ];
  });
  return { wall, waves };
}

function layersAt({ wavelength, fluid, solid }: Layers, omega: Complex): [Layer, Layer] {
  const k = (2 * Math.PI) / wavelength;
  const inertia = (density: number): Complex => times(density, omega, omega);
  return [
    layer(k, fluid.depth, inertia(fluid.density), times(I, omega, fluid.density * fluid.viscosity), 0),
    layer(k, -solid.depth, inertia(solid.density), plus(solid.mu), 1 / (solid.lambda + 2 * solid.mu)),
  ];
}

function valueAt(wave: PlaneWave, y: number, what: 'displacement' | 'traction', axis: number): Complex {
  return times(wave[what][axis], exponential(times(wave.exponent, y - wave.origin)));
}

/** How much of each wave gives the interface this displacement, and the wall none. */
function amounts({ wall, waves }: Layer, displacement: (Complex | number)[]): Complex[] {
  const rows = [0, wall].flatMap((y) =>
    [0, 1].map((axis) => waves.map((wave) => valueAt(wave, y, 'displacement', axis))),
  );
  return solveComplex(rows, [...displacement, 0, 0]);
}

/** At [b][a], the jump across the interface of traction a, for a unit displacement b. A free wave makes it singular. */
function stiffness(layers: Layers, omega: Complex): Complex[][] {
  const both = layersAt(layers, omega);
  return [0, 1].map((b) => {
    const [above, below] = both.map((one) => {
      const shares = amounts(one, [1 - b, b]);
      return [0, 1].map((a) =>
        plus(...one.waves.map((wave, n) => times(shares[n], valueAt(wave, 0, 'traction', a)))),
      );
    });
    return below.map((traction, a) => minus(traction, above[a]));
  });
}

function mismatch(layers: Layers, omega: Complex): Complex {
  const [[a, b], [c, d]] = stiffness(layers, omega);
  return minus(times(a, d), times(b, c));
}

/** By the secant method. */
function rootNear(layers: Layers, guess: Complex): Complex | undefined {
  let [before, omega] = [times(guess, 0.999), guess];
  for (let n = 0; n < MOST_SECANT_STEPS; n++) {
    const value = mismatch(layers, omega);
    const step = over(times(value, minus(omega, before)), minus(value, mismatch(layers, before)));
    [before, omega] = [omega, minus(omega, step)];
    if (modulus(step) < TOLERANCE * modulus(omega)) return omega;
  }
  return undefined;
}

/** The lowest frequency without viscosity is found by a scan, and followed as the viscosity grows. */
function slowestFrequency(layers: Layers): Complex | undefined {
  const { wavelength, fluid, solid } = layers;
  const k = (2 * Math.PI) / wavelength;
  const speed = Math.sqrt(solid.mu / solid.density);
  const withViscosity = (viscosity: number): Layers => ({ ...layers, fluid: { ...fluid, viscosity } });
  let viscosity = Math.min(fluid.viscosity, (NEARLY_INVISCID * speed) / k);
  const addedMass = fluid.density / (solid.density * Math.tanh(k * fluid.depth) * Math.tanh(k * solid.depth));
  let lowest = (0.1 * k * speed) / Math.sqrt(1 + addedMass);
  while (mismatch(withViscosity(viscosity), plus(lowest)).re > 0) lowest *= SCAN_RATIO;
  let omega = rootNear(withViscosity(viscosity), plus(lowest));
  while (omega && viscosity < fluid.viscosity) {
    viscosity = Math.min(fluid.viscosity, VISCOSITY_RATIO * viscosity);
    omega = rootNear(withViscosity(viscosity), omega);
    if (omega && omega.im > OVERDAMPED * omega.re) return undefined;
  }
  return omega;
}

/** The real part of factor exp(exponent (y - origin) + i (k x + omega t)). */
function travellingWave(
  factor: Complex,
  { exponent, origin }: Pick<PlaneWave, 'exponent' | 'origin'>,
  k: number,
  omega: Complex,
): Expression {
  const scaled = (weight: number, part: Expression): Expression => product(constant(weight), part);
  const [x, y, t] = [variable('x'), sum(variable('y'), constant(-origin)), variable('t')];
  const shift = constant(Math.atan2(factor.im, factor.re));
  return product(
    constant(modulus(factor)),
    call('exp', sum(scaled(exponent.re, y), scaled(-omega.im, t))),
    call('cos', sum(scaled(k, x), scaled(exponent.im, y), scaled(omega.re, t), shift)),
  );
}

/** The interface is at y = amplitude cos(k x) at the start. There is no wave if viscosity stops it from swinging. */
export function layerWave(layers: Layers, amplitude: number): LayerWave | undefined {
  const omega = slowestFrequency(layers);
  if (!omega) return undefined;
  const [[along], [across]] = stiffness(layers, omega);
  const displacement = [times(-amplitude, over(across, along)), amplitude];
  const formulas = (one: Layer, factor: Complex | number): Expression[] => {
    const shares = amounts(one, displacement);
    return [0, 1].map((axis) =>
      sum(
        ...one.waves.map((wave, n) =>
          travellingWave(
            times(factor, shares[n], wave.displacement[axis]),
            wave,
            (2 * Math.PI) / layers.wavelength,
            omega,
          ),
        ),
      ),
    );
  };
  const [fluid, solid] = layersAt(layers, omega);
  return {
    frequency: omega,
    fluidVelocity: formulas(fluid, times(I, omega)),
    solidDisplacement: formulas(solid, 1),
  };
}
