import { formatNumber, InputError } from '../../../engine/diagnostic.ts';
import { defineNode, options } from '../../../engine/graph/declaration.ts';
import type { MaterialSpec } from '../../../engine/physics/solid/spec.ts';
import { positive, when } from '../../parameters.ts';
import { MATERIAL } from './ports.ts';

type Constants = Omit<MaterialSpec, 'density'>;

function fromLame(lambda: number, mu: number): Constants {
  if (lambda + (2 * mu) / 3 > 0) return { lambda, mu };
  throw new InputError(
    `With λ = ${formatNumber(lambda)} and μ = ${formatNumber(mu)} the bulk modulus λ + 2μ/3 is not positive, so the material would collapse.`,
    `Give λ a value above ${formatNumber((-2 * mu) / 3)}.`,
    { parameter: 'lambda' },
  );
}

function fromYoung(modulus: number, ratio: number): Constants {
  if (!(ratio > -1 && ratio <= 0.5)) {
    throw new InputError(
      `No stable material has a Poisson’s ratio of ${formatNumber(ratio)}.`,
      'Give a value above -1 and at most 0.5. Metals have about 0.3, and rubber has 0.5.',
      { parameter: 'poissonsRatio' },
    );
  }
  const mu = modulus / (2 * (1 + ratio));
  return ratio === 0.5 ? { mu } : { lambda: (2 * mu * ratio) / (1 - 2 * ratio), mu };
}

export const material = defineNode({
  type: 'physics.material',
  version: 1,
  label: 'Elastic material',
  help: 'A uniform, isotropic material, by the constants of Hooke’s law. A nonlinear solid obeys that law while its strains are small.',
  equations: ['σ = λ(∇·u)I + μ(∇u + ∇uᵀ)', 'μ = E/(2(1 + ν))', 'λ = νE/((1 + ν)(1 − 2ν))'],
  inputs: {},
  outputs: { material: { type: MATERIAL, label: 'Material', help: 'For an elastic model.' } },
  parameters: {
    constants: {
      kind: 'choice',
      label: 'Given by',
      help: 'Which constants you know. An incompressible material has only a shear modulus.',
      default: 'lame',
      options: options({
        lame: 'Lamé constants',
        young: 'Young’s modulus and Poisson’s ratio',
        incompressible: 'Shear modulus, incompressible',
      }),
    },
    lambda: {
      kind: 'number',
      label: 'Lamé’s λ',
      help: 'It must be above −2μ/3.',
      default: 1,
      ...when('constants', 'lame'),
    },
    mu: {
      ...positive('Shear modulus μ', 1, 'Lamé’s second constant.'),
      ...when('constants', 'lame', 'incompressible'),
    },
    youngsModulus: {
      ...positive('Young’s modulus', 2.5, 'E, the stress over the strain in a stretched bar.'),
      ...when('constants', 'young'),
    },
    poissonsRatio: {
      kind: 'number',
      label: 'Poisson’s ratio',
      help: 'ν, above −1 and at most 0.5. At 0.5 the material is incompressible.',
      default: 0.25,
      range: [0, 0.5],
      ...when('constants', 'young'),
    },
    density: positive('Density', 1, 'ρ, the mass in unit volume.'),
  },
  compile(_inputs, { constants, density, ...given }) {
    const { lambda, mu }: Constants =
      constants === 'lame'
        ? fromLame(given.lambda, given.mu)
        : constants === 'young'
          ? fromYoung(given.youngsModulus, given.poissonsRatio)
          : { mu: given.mu };
    const [fast, slow] = [(lambda ?? 0) + 2 * mu, mu].map((modulus) => Math.sqrt(modulus / density));
    if (!(slow > 0 && fast < Infinity)) {
      throw new InputError(
        'The wave speeds of this material are too small or too large to compute with.',
        'Give the moduli and the density in other units.',
        { parameter: 'density' },
      );
    }
    return {
      outputs: { material: { density, mu, ...(lambda !== undefined && { lambda }) } },
      summary:
        lambda === undefined
          ? `Incompressible, shear speed ${formatNumber(slow)}`
          : `Wave speeds ${formatNumber(fast)} and ${formatNumber(slow)}`,
    };
  },
});
