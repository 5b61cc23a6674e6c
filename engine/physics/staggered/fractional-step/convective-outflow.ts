import type { Field } from '../../../field/field.ts';
import type { Sweep } from '../../../field/space.ts';
import type { Site } from '../../../field/staggered/site.ts';
import { velocityAt } from '../../../field/staggered/staggered-space.ts';
import { inSequence } from '../../../field/sweep.ts';
import { FACES } from '../../../grid/cells/frame.ts';
import { add, multiply, type Real, subtract } from '../../../kernel/real.ts';
import type { Cell } from '../../../kernel/tracer.ts';
import { startingVelocity } from '../../fluid/spec.ts';
import { type BoundaryFace, inside } from '../boundary-faces.ts';
import type { StaggeredFlow } from '../staggered-flow.ts';
import { outerOffset } from '../velocity-boundaries.ts';

/** The weights, times the step, of a substep's own explicit rate and of the one before. */
export interface ExplicitWeights {
  present: Cell;
  earlier: Cell;
}

/**
 * du/dt + U du/dn = 0 on the outflows, with U the mean speed through them: Burton and Eaton's (61). It advances the
 * boundary values with the flow's own substeps, and then shifts the normal velocity evenly so that the flow balances.
 */
export class ConvectiveOutflow {
  readonly exists: boolean;
  /** Takes the boundary values from the initial flow. */
  readonly start: Sweep;
  /** Must precede any change to the velocity in a substep. */
  readonly advance: Sweep;
  readonly balance: Sweep;

  /** `rates` keeps the last rate at each outflow face or ghost. */
  constructor(flow: StaggeredFlow, weights: ExplicitWeights, rates: Field[]) {
    const { cells, boundaries, velocity, spec } = flow;
    const given = boundaries.given.components;
    const faces = boundaries.faces.filter(({ condition }) => condition.kind === 'outflow');
    const onFaces = (
      visit: (site: Site, face: BoundaryFace) => void,
      which: 'real' | 'whole' = 'whole',
    ): Sweep => inSequence(faces.map((face) => cells.sweep([face[which]], (site) => visit(site, face))));
    const total = (term: (site: Site, face: BoundaryFace) => Real): (() => number) => {
      const sums = faces.map((face) =>
        cells.reduce([face.real], ['add'], (site) => [
          multiply(site.area(face.axis, face.middle), term(site, face)),
        ]),
      );
      return () => sums.reduce((sum, part) => sum + part()[0], 0);
    };
    const area = total(() => 1)();
    const leaving = total(({ at }, { axis, inward }) => multiply(-inward, at.value(given[axis])));
    const [speed, shift] = [{ value: 0 }, { value: 0 }];
    const depthOf = (face: BoundaryFace, m: number): number => (m === face.axis ? 0 : -1);
    this.exists = faces.length > 0;

    this.start = onFaces((site, face) => {
      const initial = startingVelocity(spec);
      const values = site.axes.map((m) =>
        site.formula(initial, m, inside(face, FACES[m], depthOf(face, m)), { value: 0 }),
      );
      for (const m of site.axes) site.at.store(given[m], values[m], outerOffset(face, m));
    });
    const carry = onFaces((site, face) => {
      const { at } = site;
      const results = velocityAt(site, velocity).map((part, m) => {
        const slope = site.gradient(part, face.axis, inside(face, FACES[m], depthOf(face, m) + 1));
        const rate = multiply(face.inward, at.uniform(speed), slope);
        const [value, earlier] = at.values([given[m], rates[m]], outerOffset(face, m));
        return [
          add(
            value,
            multiply(at.uniform(weights.present), rate),
            multiply(at.uniform(weights.earlier), earlier),
          ),
          rate,
        ];
      });
      for (const m of site.axes) at.storeAll([given[m], rates[m]], results[m], outerOffset(face, m));
    });
    this.advance = () => {
      speed.value = Math.max(0, leaving() / area);
      carry();
    };
    const addShift = onFaces(
      ({ at }, { axis, inward }) =>
        at.store(given[axis], subtract(at.value(given[axis]), multiply(inward, at.uniform(shift)))),
      'real',
    );
    this.balance = () => {
      shift.value = boundaries.inflow()[0] / area;
      addShift();
    };
  }
}
