import { DenseLu } from '../../linear/dense.ts';
import type { CellAddress, Mesh } from './mesh.ts';
import { type Member, Stencil } from './stencil.ts';

const UNKNOWNS = 5;
/** A fit whose weights sum to more than this, in units of the cell, has too little to go by. */
const MOST_GAIN = 30;

/** The means over a member of the five basis functions, each of which has the mean zero over the central cell. */
function basisMeans({ xi, eta, moments }: Member, { members: [own] }: Stencil): number[] {
  return [
    xi,
    eta,
    (xi * xi + moments[0] - own.moments[0]) / 2,
    xi * eta + moments[1] - own.moments[1],
    (eta * eta + moments[2] - own.moments[2]) / 2,
  ];
}

/**
 * The least-squares quadratic that keeps the cell's own mean. For each member it gives the weights of its excess over
 * that mean in the derivatives xi, eta, xi xi, xi eta and eta eta. Undefined if the members do not decide them.
 */
export function fitQuadratic(stencil: Stencil): Float64Array[] | undefined {
  const { members } = stencil;
  const rows = members.map((member) => basisMeans(member, stencil));
  const normal = new Float64Array(UNKNOWNS * UNKNOWNS);
  for (let n = 1; n < members.length; n++)
    for (let a = 0; a < UNKNOWNS; a++)
      for (let b = 0; b < UNKNOWNS; b++)
        normal[a * UNKNOWNS + b] += members[n].weight * rows[n][a] * rows[n][b];
  const factors = new DenseLu(normal);
  const all = new Float64Array(UNKNOWNS * members.length);
  let gain = 0;
  const weights = members.map(({ weight }, n) => {
    const own = all.subarray(n * UNKNOWNS, (n + 1) * UNKNOWNS);
    for (let a = 0; a < UNKNOWNS; a++) own[a] = weight * rows[n][a];
    factors.solve(own);
    for (let a = 0; a < UNKNOWNS; a++) gain += Math.abs(own[a]);
    return own;
  });
  return members.length > UNKNOWNS && gain < MOST_GAIN ? weights : undefined;
}

/** The cells that `accepts` takes round one, out to two lines if one does not decide a quadratic. */
export function ownStencil(
  mesh: Mesh,
  cell: CellAddress,
  accepts: (i: number, j: number) => boolean,
): Stencil {
  const stencil = new Stencil(mesh, cell).addOwn(1, accepts);
  return fitQuadratic(stencil) ? stencil : stencil.addOwn(2, accepts);
}

/** The weight of each member in the mean of the quadratic over another cell. */
export function sharesOf(stencil: Stencil, target: Member): number[] | undefined {
  const basis = basisMeans(target, stencil);
  const shares = fitQuadratic(stencil)?.map((weights) =>
    basis.reduce((sum, mean, term) => sum + mean * weights[term], 0),
  );
  return shares?.with(
    0,
    shares.reduce((rest, share) => rest - share, 1),
  );
}

/** A member's weights for the derivatives x, y, xx, xy and yy. */
export function alongOwnAxes(weights: Float64Array, { scaling: [a, b, c, d] }: Stencil): number[] {
  const [xi, eta, xiXi, xiEta, etaEta] = [weights[0], weights[1], weights[2], weights[3], weights[4]];
  return [
    a * xi + c * eta,
    b * xi + d * eta,
    a * a * xiXi + 2 * a * c * xiEta + c * c * etaEta,
    a * b * xiXi + (a * d + b * c) * xiEta + c * d * etaEta,
    b * b * xiXi + 2 * b * d * xiEta + d * d * etaEta,
  ];
}
