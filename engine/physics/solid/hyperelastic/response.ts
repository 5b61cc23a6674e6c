import { firstDifference, roughness, weighted } from '../../../field/differences.ts';
import type { Field } from '../../../field/field.ts';
import { coordinateGradient } from '../../../field/operators.ts';
import type { Point } from '../../../field/point.ts';
import type { Real } from '../../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../../kernel/real-vectors.ts';
import { gradientBy } from '../cells.ts';
import type { FirstOrderFields, Response } from '../elastic/response.ts';
import type { SolidSetting } from '../setting.ts';
import type { HyperelasticSpec } from '../spec.ts';
import { byRows, dyads, stretched, unit, type Vector, vectorGradient } from '../tensors.ts';
import { strained } from './law.ts';
import { compileLimit } from './limit.ts';
import { compileSurfaceGhosts, surfaceTraction } from './surfaces.ts';
import { impedanceOf } from './waves.ts';

/** The fourth difference of the roughest wave. */
const ROUGHEST = 16;

/**
 * The displacement and the stress within a grid surface travel at no speed, so the upwind scheme does not damp them.
 * A fourth difference does. The stress is also drawn towards that of the displacement.
 */
function damping(at: Point, spec: HyperelasticSpec, setting: SolidSetting, fields: FirstOrderFields): Real[] {
  const rough = (group: Field[], m: number): Vector =>
    group.map((field) => roughness(at.samples(field), m, 2));
  const smoothing = (differences: Vector[]): Vector =>
    scaled(at.uniform(-spec.dissipation / (ROUGHEST * at.axes.length)), sumOf(...differences));
  const roughWithin = (m: number): Vector => {
    const normal = unit(coordinateGradient(at, m));
    return byRows(rough(fields.stress, m)).flatMap((row) => stretched(row, normal, 0, 1));
  };
  const slopes = gradientBy(at, fields.displacement, (u, m) => weighted(1, firstDifference(4, u, m)));
  const lawful = sumOf(
    strained(spec.law, setting.law, at, slopes).stress().flat(),
    setting.values(at, setting.formulas.stressOffset.flat(), setting.clock.time),
  );
  const relaxing = scaled(at.uniform(spec.relaxation), differenceOf(lawful, at.values(fields.stress)));
  return [
    ...smoothing(at.axes.map((m) => rough(fields.displacement, m))),
    ...at.axes.map(() => 0),
    ...sumOf(smoothing(at.axes.map(roughWithin)), relaxing),
  ];
}

/**
 * A solid that may turn and stretch far, after Banks, Henshaw, Kapila and Schwendeman. Its stress is the first Piola
 * stress, which is not symmetric.
 */
export function hyperelasticResponse(spec: HyperelasticSpec, setting: SolidSetting): Response {
  const { law } = setting;
  return {
    isLinear: false,
    pack: (stress) => stress.flat(),
    unpack: byRows,
    about: (at, slopes) => {
      const material = strained(spec.law, law, at, slopes());
      return { ...material, impedance: (area) => impedanceOf(material.acoustic(area), law.density(at)) };
    },
    stressFor: (traction, normal) => dyads([traction], [normal]),
    traction: (at, { displacement }, face) =>
      surfaceTraction(at, setting, vectorGradient(at, displacement), face),
    compileGhosts: (fields, motion) => compileSurfaceGhosts(spec.law, setting, fields, motion),
    damping: (at, fields) => damping(at, spec, setting, fields),
    compileLimit: (fields) => compileLimit(spec, setting, fields),
  };
}
