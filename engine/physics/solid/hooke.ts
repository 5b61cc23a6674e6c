import { constant, product, sum } from '../../expression/algebra.ts';
import { gradientOf } from '../../expression/calculus.ts';
import type { Expression } from '../../expression/expression.ts';
import type { Point } from '../../field/point.ts';
import { add, multiply, type Real } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import type { MaterialSpec } from './spec.ts';
import { type Tensor, trace } from './tensors.ts';

/** One number for waves that move the material across a surface, and one for those that move it along. */
export interface ByWave {
  pressure: Real;
  shear: Real;
}

/**
 * The stress law S(grad u) = lambda (div u) I + mu (grad u + grad u^T). For an incompressible material it is the
 * stress without the pressure.
 */
export class Hooke {
  readonly material: MaterialSpec;
  /** Of the fastest wave that a step must follow. */
  readonly fastestSpeed: number;
  readonly shearSpeed: number;
  readonly #cells: Record<'lambda' | 'mu' | 'axial' | 'density' | 'lightness' | 'fastest' | 'shear', Cell>;

  constructor(material: MaterialSpec) {
    const { density, mu, lambda } = material;
    const axial = (lambda ?? 0) + 2 * mu;
    this.material = material;
    this.shearSpeed = Math.sqrt(mu / density);
    this.fastestSpeed = lambda === undefined ? this.shearSpeed : Math.sqrt(axial / density);
    this.#cells = {
      lambda: { value: lambda ?? 0 },
      mu: { value: mu },
      axial: { value: axial },
      density: { value: density },
      lightness: { value: 1 / density },
      fastest: { value: this.fastestSpeed },
      shear: { value: this.shearSpeed },
    };
  }

  density(at: Point): Real {
    return at.uniform(this.#cells.density);
  }

  /** One over the density. */
  lightness(at: Point): Real {
    return at.uniform(this.#cells.lightness);
  }

  /** Stress over strain in a plane wave. */
  moduli(at: Point): ByWave {
    return { pressure: at.uniform(this.#cells.axial), shear: at.uniform(this.#cells.mu) };
  }

  /** Stress over velocity in a plane wave. */
  impedances(at: Point): ByWave {
    const of = (speed: Cell): Real => multiply(this.density(at), at.uniform(speed));
    return { pressure: of(this.#cells.fastest), shear: of(this.#cells.shear) };
  }

  /** Given the gradient of the velocity, it is the rate of stress. */
  stress(at: Point, slopes: Tensor): Tensor {
    const mu = at.uniform(this.#cells.mu);
    const swelling = this.material.lambda ? multiply(at.uniform(this.#cells.lambda), trace(slopes)) : 0;
    return slopes.map((row, a) =>
      row.map((slope, b) => {
        if (a === b) return add(swelling, multiply(multiply(2, mu), slope));
        const [low, high] = [Math.min(a, b), Math.max(a, b)];
        return multiply(mu, add(slopes[low][high], slopes[high][low]));
      }),
    );
  }

  /** The same for formulas. */
  stressOf(displacement: Expression[]): Expression[][] {
    const { mu, lambda = 0 } = this.material;
    const slopes = displacement.map((part) => gradientOf(part, displacement.length));
    const swelling = product(constant(lambda), sum(...slopes.map((row, a) => row[a])));
    return slopes.map((row, a) =>
      row.map((_, b) => {
        const [low, high] = [Math.min(a, b), Math.max(a, b)];
        const shear = product(constant(mu), sum(slopes[low][high], slopes[high][low]));
        return a === b ? sum(swelling, shear) : shear;
      }),
    );
  }
}
