// Stresses are first Piola stresses: with the area vector of an undeformed surface they give the force on it.

import { transposed } from '../../../arrays.ts';
import type { Point } from '../../../field/point.ts';
import { cofactors } from '../../../kernel/cofactors.ts';
import { log } from '../../../kernel/elementary.ts';
import { add, divide, dot, multiply, negate, type Real, subtract } from '../../../kernel/real.ts';
import type { Hooke } from '../hooke.ts';
import type { StressLaw } from '../spec.ts';
import {
  blend,
  composed,
  determinant,
  dyads,
  shifted,
  type Tensor,
  times,
  trace,
  type Vector,
} from '../tensors.ts';

/** A material under one deformation F = I + grad u. */
export interface Strained {
  stress(): Tensor;
  /** K dF, with K the derivative of the stress by F. */
  rate(change: Tensor): Tensor;
  /** T, for which T a = (K (a n^T)) n. Its eigenvalues are the density times the squared speeds of plane waves. */
  acoustic(n: Vector): Tensor;
  /** For unit undeformed volume. */
  energy(): Real;
  /** The true stress that goes with a Piola stress, and that along z in plane strain. */
  trueStress(stress: Tensor): { own: Tensor; across: Real };
}

interface Lame {
  lambda: Real;
  mu: Real;
}

const contracted = (a: Tensor, b: Tensor): Real => dot(a.flat(), b.flat());

function pushedForward(F: Tensor, across: Real): Strained['trueStress'] {
  return (stress) => {
    const shrinking = divide(1, determinant(F));
    return { own: blend([shrinking, composed(stress, transposed(F))]), across: multiply(shrinking, across) };
  };
}

/** mu |n|^2 I + stiffening m m^T. */
function polarised(mu: Real, n: Vector, stiffening: Real, m: Vector): Tensor {
  return shifted(blend([stiffening, dyads([m], [m])]), multiply(mu, dot(n, n)));
}

/** F S, with S = lambda (tr E) I + 2 mu E and Green's strain E = (F^T F - I) / 2. */
function saintVenantKirchhoff(
  slopes: Tensor,
  { lambda, mu }: Lame,
  hooke: (strain: Tensor) => Tensor,
): Strained {
  const F = shifted(slopes, 1);
  // Its symmetric part is E. Leaving out I keeps small strains from being lost in round-off.
  const strain = blend([1, slopes], [0.5, composed(transposed(slopes), slopes)]);
  const S = hooke(strain);
  return {
    stress: () => composed(F, S),
    rate: (change) =>
      blend([1, composed(change, S)], [1, composed(F, hooke(composed(transposed(F), change)))]),
    acoustic: (n) => {
      const m = times(F, n);
      const stiffness = blend(
        [add(lambda, mu), dyads([m], [m])],
        [multiply(mu, dot(n, n)), composed(F, transposed(F))],
      );
      return shifted(stiffness, dot(n, times(S, n)));
    },
    energy: () => multiply(0.5, contracted(S, strain)),
    trueStress: pushedForward(F, multiply(lambda, trace(strain))),
  };
}

/** mu F + (lambda ln J - mu) G, with J = det F and G = F^-T. */
function neoHookean(slopes: Tensor, { lambda, mu }: Lame): Strained {
  const F = shifted(slopes, 1);
  const J = determinant(F);
  const G = blend([divide(1, J), cofactors(F)]);
  const growth = log(J);
  const swelling = multiply(lambda, growth);
  const tension = subtract(swelling, mu);
  return {
    stress: () => blend([mu, F], [tension, G]),
    rate: (change) =>
      blend(
        [mu, change],
        [multiply(lambda, contracted(G, change)), G],
        [negate(tension), composed(G, composed(transposed(change), G))],
      ),
    acoustic: (n) => polarised(mu, n, subtract(lambda, tension), times(G, n)),
    energy: () =>
      add(
        multiply(0.5, swelling, growth),
        multiply(mu, add(subtract(trace(slopes), growth), multiply(0.5, contracted(slopes, slopes)))),
      ),
    trueStress: pushedForward(F, swelling),
  };
}

function linear(slopes: Tensor, { lambda, mu }: Lame, hooke: (strain: Tensor) => Tensor): Strained {
  return {
    stress: () => hooke(slopes),
    rate: hooke,
    acoustic: (n) => polarised(mu, n, add(lambda, mu), n),
    energy: () => multiply(0.5, contracted(hooke(slopes), slopes)),
    trueStress: (own) => ({ own, across: multiply(lambda, trace(slopes)) }),
  };
}

const LAWS = { 'saint-venant-kirchhoff': saintVenantKirchhoff, 'neo-hookean': neoHookean, linear };

/** Each law is Hooke's for small slopes of the displacement. */
export function strained(law: StressLaw, small: Hooke, at: Point, slopes: Tensor): Strained {
  const { pressure, shear: mu } = small.moduli(at);
  const lambda = subtract(pressure, multiply(2, mu));
  return LAWS[law](slopes, { lambda, mu }, (strain) => small.stress(at, strain));
}
