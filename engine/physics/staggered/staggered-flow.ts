import type { Field, FieldGroup } from '../../field/field.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { StaggeredSpace } from '../../field/staggered/staggered-space.ts';
import { FACES, type Frame } from '../../grid/cells/frame.ts';
import type { DonorFinder } from '../../grid/cells/site-exchanges.ts';
import { dot, type Real, subtract } from '../../kernel/real.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { startingVelocity } from '../fluid/spec.ts';
import type { Quantity } from '../model.ts';
import type { OneStepModel, OneStepScheme } from '../one-step.ts';
import { staggeredQuantities } from './quantities.ts';
import type { StaggeredSpec } from './spec.ts';
import { VelocityBoundaries } from './velocity-boundaries.ts';
import { WallLoads } from './wall-loads.ts';

/** In what the two schemes' boundaries differ. */
export interface BoundaryChoices {
  /** For which the given velocities are worked out. */
  time: Readonly<Cell>;
  donors(frames: Frame[]): DonorFinder;
  ghosts: 'line' | 'parabola';
}

/** A flow with pressures at cell centres and velocities on faces, along each patch's own axes and relative to it. */
export abstract class StaggeredFlow<Spec extends StaggeredSpec = StaggeredSpec> implements OneStepModel {
  readonly node: string;
  readonly spec: Spec;
  readonly space: Space;
  readonly cells: StaggeredSpace;
  readonly unknowns: FieldGroup;
  readonly unknownsName = 'velocity';
  readonly velocity: Field[];
  /** Over the density. */
  readonly pressure: Field;
  readonly state: Map<string, Field>;
  readonly donors: DonorFinder;
  readonly boundaries: VelocityBoundaries;
  readonly quantities: Map<string, Quantity>;
  readonly loads: WallLoads;
  readonly knowsPast = false;

  constructor(spec: Spec, space: Space, { time, donors, ghosts }: BoundaryChoices) {
    this.node = spec.node;
    this.spec = spec;
    this.space = space;
    this.cells = new StaggeredSpace(space);
    this.unknowns = space.fields(space.axes.length);
    this.velocity = this.unknowns.components;
    this.pressure = space.field();
    this.state = new Map([
      ...this.velocity.map((field, m): [string, Field] => [`velocity ${m}`, field]),
      ['pressure', this.pressure],
    ]);
    this.donors = donors(this.cells.frames);
    this.boundaries = new VelocityBoundaries(this.cells, spec, time, this.donors, ghosts);
    this.quantities = staggeredQuantities(this, time);
    this.loads = new WallLoads(this);
  }

  abstract scheme(): OneStepScheme;

  /** Sets the faces that are solved for to the initial flow. */
  compileStart(): Sweep {
    const formulas = startingVelocity(this.spec);
    return this.cells.sweep(this.cells.live, (site) => {
      const relative = (m: number): Real =>
        subtract(
          site.formula(formulas, m, FACES[m], { value: 0 }),
          dot(site.direction(m, FACES[m]), site.motion('velocity')),
        );
      site.at.storeAll(this.velocity, site.axes.map(relative));
    });
  }
}
