import type { ElementSpace } from '../../field/elements/element-space.ts';
import { compileGradient } from '../../field/elements/operators.ts';
import type { Field, FieldGroup } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import type { Model, Quantity, RunContext, SurfaceLoads } from '../model.ts';
import { TimeAverages } from './averages.ts';
import { DRIVE_FIELD } from './field-names.ts';
import { FlowRateControl } from './flow-rate.ts';
import { surfaceLoads } from './loads.ts';
import { compilePressureField } from './pressure-field.ts';
import { type Derived, type FlowFields, instantQuantities } from './quantities.ts';
import type { SpectralSetting } from './setting.ts';
import type { SpectralFlowSpec } from './spec.ts';
import { StokesSolver } from './stokes.ts';

/** Incompressible flow on overlapping blocks of spectral elements (Merrill, Peet, Fischer and Lottes). */
export class SpectralFlow implements Model {
  readonly node: string;
  readonly space: ElementSpace;
  readonly setting: SpectralSetting;
  /** The solver's velocity, as `publish` last put it on the lattice. */
  readonly unknowns: FieldGroup;
  readonly unknownsName = 'velocity';
  readonly state: Map<string, Field>;
  readonly quantities: Map<string, Quantity>;
  readonly knowsPast: boolean;
  readonly stokes: StokesSolver;
  readonly fields: FlowFields;
  readonly loads: SurfaceLoads;
  readonly flowRate?: FlowRateControl;
  readonly averages?: TimeAverages;
  readonly #upToDate = new Set<FieldGroup>();

  constructor(spec: SpectralFlowSpec, space: ElementSpace, context: RunContext) {
    const dimension = space.axes.length;
    this.node = spec.node;
    this.space = space;
    this.setting = { ...context, spec, space };
    this.knowsPast = spec.exact !== undefined;
    this.stokes = new StokesSolver(this.setting);
    this.unknowns = space.fields(dimension);
    this.fields = {
      velocity: this.unknowns,
      pressure: this.#derive(1, ({ components }) =>
        compilePressureField(this.setting, this.stokes, components[0]),
      ),
      slopes: this.#derive(dimension ** 2, (slopes) => this.#compileSlopes(slopes)),
    };
    this.loads = surfaceLoads(this.setting, this.fields);
    this.quantities = instantQuantities(this.setting, this.fields);
    if (spec.bulkVelocity) {
      const control = new FlowRateControl(space, this.unknowns, spec.bulkVelocity);
      this.flowRate = control;
      this.quantities.set(DRIVE_FIELD, { at: (at) => at.uniform(control.memory) });
    }
    if (spec.averageFrom !== undefined)
      this.averages = new TimeAverages(space, this.fields, spec.averageFrom, spec.density);
    for (const [name, quantity] of this.averages?.quantities ?? []) this.quantities.set(name, quantity);
    this.state = new Map([
      ['lattice velocity', { data: this.unknowns.block }],
      ['velocity', { data: this.stokes.velocity }],
      ['pressure', { data: this.stokes.pressure }],
      ...(this.averages?.fields ?? []),
    ]);
  }

  /** Shows outputs what the solver now holds. */
  publish(): void {
    this.space.mesh.collect(this.unknowns.block, this.stokes.velocity);
    this.#upToDate.clear();
  }

  #derive(count: number, compile: (fields: FieldGroup) => Sweep): Derived {
    const fields = this.space.fields(count);
    let compute: Sweep | undefined;
    const prepare = (): void => {
      if (this.#upToDate.has(fields)) return;
      compute ??= compile(fields);
      compute();
      this.#upToDate.add(fields);
    };
    return { ...fields, prepare };
  }

  /** Where elements meet, their gradients are averaged. */
  #compileSlopes({ components }: FieldGroup): Sweep {
    const { mesh, geometry, axes } = this.space;
    const split = (array: Float64Array): Float64Array[] =>
      axes.map((a) => array.subarray(a * mesh.length, (a + 1) * mesh.length));
    const [differentiate, gradient] = [compileGradient(geometry), mesh.array(axes.length)];
    const [velocity, slopes] = [split(this.stokes.velocity), split(gradient)];
    return () => {
      for (const a of axes) {
        differentiate(gradient, velocity[a]);
        for (const b of axes) {
          geometry.average(slopes[b]);
          mesh.collect(components[a * axes.length + b].data, slopes[b]);
        }
      }
    };
  }
}
