import { formatNumber } from '../../../diagnostic.ts';
import { coordinateGradient } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import {
  abs,
  add,
  less,
  max,
  min,
  multiply,
  type Real,
  select,
  sqrt,
  subtract,
} from '../../../kernel/real.ts';
import type { Fault, OneStepScheme } from '../../one-step.ts';
import type { FirstOrderFields } from '../elastic/response.ts';
import type { Hooke } from '../hooke.ts';
import type { SolidSetting } from '../setting.ts';
import type { HyperelasticSpec } from '../spec.ts';
import { determinant, shifted, vectorGradient } from '../tensors.ts';
import { strained } from './law.ts';
import { largestModulus, leastMinor } from './waves.ts';

type Finding = Pick<Fault, 'what' | 'remedy'>;

function examine({ law }: HyperelasticSpec, volume: number, minor: number): Finding | undefined {
  const remedy = `${law === 'saint-venant-kirchhoff' ? 'This law fails under strong compression: choose the neo-Hookean one. Otherwise use' : 'Use'} a stiffer material or a smaller load, or refine the grid there.`;
  if (volume <= 0)
    return { what: `the solid was turned inside out (det F = ${formatNumber(volume)})`, remedy };
  if (minor <= 0)
    return { what: `the solid’s waves lost their speed (det F = ${formatNumber(volume)})`, remedy };
  return undefined;
}

/**
 * Steps in unit time, from how many cells the fastest wave crosses along each axis. For smooth waves the region of
 * stability is taken as an ellipse, with the half-axes 2 for the damping and 1 for the waves. The roughest stress must
 * also not lose more than twice itself, to upwinding and damping together.
 */
function paceOf(
  at: Point,
  { dissipation, relaxation }: HyperelasticSpec,
  law: Hooke,
  crossings: Real[],
): Real {
  const speedRatio = law.shearSpeed / law.fastestSpeed;
  // How much upwinding along one axis acts on the stress of another: by Poisson's effect, or by their common shear.
  const coupling = Math.max(Math.abs(1 - 2 * speedRatio ** 2), 2 * speedRatio - 1);
  const [all, most] = [add(...crossings), crossings.reduce((a, b) => max(a, b))];
  const rough = add(most, multiply(at.uniform(coupling), subtract(all, most)));
  const roughRoom = 1 - (relaxation + dissipation * (1 - 1 / at.axes.length)) / 2;
  const room = Math.sqrt(1 - (Math.max(dissipation, relaxation) / 2) ** 2);
  return max(multiply(at.uniform(1 / room), all), multiply(at.uniform(1 / roughRoom), rough));
}

export function compileLimit(
  spec: HyperelasticSpec,
  setting: SolidSetting,
  fields: FirstOrderFields,
): Pick<OneStepScheme, 'stableStep' | 'findFault'> {
  const { space, law } = setting;
  const measure = (at: Point): Real[] => {
    const slopes = vectorGradient(at, fields.displacement);
    const material = strained(spec.law, law, at, slopes);
    const tensors = at.axes.map((m) => material.acoustic(coordinateGradient(at, m)));
    return [
      determinant(shifted(slopes, 1)),
      tensors.map(leastMinor).reduce((least, minor) => min(least, minor)),
      paceOf(
        at,
        spec,
        law,
        tensors.map((T) => sqrt(multiply(law.lightness(at), largestModulus(T)))),
      ),
    ];
  };
  const fastest = space.reduce(space.interior(), ['max'], (at) => {
    const [volume, minor, pace] = measure(at);
    const isBounded = less(abs(add(...at.values(fields.velocity))), Infinity);
    return [select(less(0, min(volume, minor)), select(isBounded, pace, Infinity), Infinity)];
  });
  return {
    stableStep: () => {
      const pace = fastest()[0];
      return pace < Infinity ? 1 / pace : Number.NaN;
    },
    findFault: () => {
      let fault: Fault | undefined;
      for (const part of space.interior()) {
        space.tabulate(part, measure, (local, [volume, minor]) => {
          const finding = fault ? undefined : examine(spec, volume, minor);
          if (finding)
            fault = { ...finding, position: space.positionOf(part.patch, local), patchName: part.patch.name };
        });
      }
      return fault;
    },
  };
}
