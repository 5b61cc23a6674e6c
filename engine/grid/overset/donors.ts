import type { OversetGridSpec } from '../grid-spec.ts';
import { patchPosition } from '../patch.ts';
import type { PatchGeometry } from '../patch-geometry.ts';
import type { Stencil } from '../stencil.ts';
import {
  bestStencil,
  centreStencil,
  isExplicit,
  type RatedStencil,
  type StencilRule,
} from '../stencil-choice.ts';
import { BRIDGE } from './neighbourhood.ts';
import type { Survey } from './survey.ts';

export interface Donor extends Stencil {
  patch: number;
  /** Whether a backup rule was needed. */
  backup: boolean;
}

/** As the weight on the donor's own fringe nears 1, the two grids stop hearing from each other. */
const FRINGE_WEIGHT = 0.8;
const BACKUP_FRINGE_WEIGHT = 0.95;

/** The rule asked for, then the backups. Explicit interpolation narrows by one before it turns implicit. */
function rulesFor({ interpolation, interpolationWidth: full, bridgesGaps }: OversetGridSpec): StencilRule[] {
  const widths = Array.from({ length: full - 1 }, (_, narrowing) => full - narrowing);
  const explicit = interpolation === 'explicit' ? widths.slice(0, 2) : [];
  return [
    ...explicit.map((width) => ({ width, fringeWeight: 0 })),
    ...widths.flatMap((width) =>
      [FRINGE_WEIGHT, BACKUP_FRINGE_WEIGHT].map((fringeWeight) => ({ width, fringeWeight })),
    ),
    ...(bridgesGaps ? [{ width: 2, fringeWeight: BACKUP_FRINGE_WEIGHT, alsoTakes: BRIDGE }] : []),
  ];
}

/** Looks for donors among the other patches, whose masks say the most that each point could be. */
export class DonorSearch {
  private readonly geometries: PatchGeometry[];
  private readonly width: number;
  private readonly survey: Survey;
  private readonly rules: StencilRule[];
  private readonly x = new Float64Array(3);
  private readonly s = new Float64Array(3);
  private readonly corner = new Int32Array(3);
  private readonly found: Donor;

  constructor(survey: Survey, spec: OversetGridSpec) {
    this.geometries = survey.geometries;
    this.survey = survey;
    this.width = spec.interpolationWidth;
    this.found = { patch: 0, s: this.s, corner: this.corner, width: this.width, backup: false };
    this.rules = rulesFor(spec);
  }

  /** A centred stencil of discretization points, from the highest patch that has one. Valid until the next search. */
  ideal(receiver: number, point: number): Donor | undefined {
    const { geometries, s, corner, width } = this;
    const candidates = this.candidates(receiver, point);
    for (let place = candidates.length - 1; place >= 0; place--) {
      const n = candidates[place];
      const { patch } = geometries[n];
      if (!this.survey.locator(receiver, n)(s, point)) continue;
      if (centreStencil(corner, patch, s, width) && isExplicit(patch, corner, width)) {
        this.found.patch = n;
        return this.found;
      }
    }
    return undefined;
  }

  /** The best stencil under the first rule that allows one. */
  acceptable(receiver: number, point: number): Donor | undefined {
    const holders = this.holders(receiver, point);
    for (const rule of this.rules) {
      let best: { patch: number; stencil: RatedStencil } | undefined;
      for (const { patch, s } of holders) {
        const stencil = bestStencil(this.geometries[patch].patch, s, rule);
        if (stencil && (!best || stencil.cost <= best.stencil.cost)) best = { patch, stencil };
      }
      if (!best) continue;
      const { s, corner, width } = best.stencil;
      return { patch: best.patch, s, corner, width, backup: rule !== this.rules[0] };
    }
    return undefined;
  }

  /** The other patches within which a point lies, in rising order. */
  holders(receiver: number, point: number): { patch: number; s: Float64Array }[] {
    const { survey, s } = this;
    return this.candidates(receiver, point).flatMap((patch) =>
      survey.locator(receiver, patch)(s, point) ? [{ patch, s: s.slice() }] : [],
    );
  }

  private candidates(receiver: number, point: number): number[] {
    const neighbours = this.survey.neighbours[receiver];
    if (neighbours.areFew) return neighbours.all;
    patchPosition(this.x, this.geometries[receiver].patch, point);
    return neighbours.near(this.x);
  }
}
