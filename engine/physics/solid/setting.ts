import type { Expression } from '../../expression/expression.ts';
import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Face } from '../../field/region.ts';
import type { Space } from '../../field/space.ts';
import { sumOf } from '../../kernel/real-vectors.ts';
import type { Cell } from '../../kernel/tracer.ts';
import type { Clock } from '../model.ts';
import { type BoundaryFormulas, type SolidFormulas, solidFormulas } from './formulas.ts';
import { Hooke } from './hooke.ts';
import { type SolidBoundarySpec, type SolidSpec, type StressLaw, stressLawOf } from './spec.ts';
import { times, type Vector } from './tensors.ts';

export type BoundaryKind = SolidBoundarySpec['kind'];
export type BoundaryDatum = keyof BoundaryFormulas;

/** The schemes know their boundaries through this alone, so the data may come from formulas or from a coupler. */
export interface SolidBoundary {
  kind: BoundaryKind;
  faces: Face[];
  /** At the setting's time. A slip wall takes the normal part of the motion, and the rest of the traction. */
  data(at: Point, datum: BoundaryDatum, face: Face, area: Vector): Vector;
}

/** What a coupler adds to the traction of some faces, for unit undeformed area. It holds at their discretization points. */
export interface OutsideLoad {
  faces: Face[];
  traction: Field[];
  tractionRate: Field[];
}

/** What every scheme for a solid works from. */
export class SolidSetting {
  readonly space: Space;
  readonly clock: Clock;
  readonly law: Hooke;
  /** Given if the motion may be large. `law` is then its limit for small strains. */
  readonly finiteLaw: StressLaw | undefined;
  readonly formulas: SolidFormulas;
  /** Whether the formulas are those of a manufactured solution. */
  readonly isForced: boolean;
  /** Couplers may change these until the scheme is traced. */
  readonly boundaries: SolidBoundary[];
  /** When the formulas are read. A scheme moves it through its step. */
  readonly time: Cell = { value: 0 };
  readonly #outsideLoads: OutsideLoad[] = [];

  constructor(spec: SolidSpec, space: Space, clock: Clock) {
    this.space = space;
    this.clock = clock;
    this.law = new Hooke(spec.material);
    this.finiteLaw = stressLawOf(spec);
    this.isForced = spec.exact?.forced === true;
    this.formulas = solidFormulas(spec, this.law);
    // A table covers the whole grid, which pays only where the body force needs the same ones.
    const read = (at: Point, parts: Expression[]): Vector =>
      this.isForced ? this.values(at, parts) : at.formulas(parts, this.time);
    this.boundaries = spec.boundaries.map(({ kind, boundaries }, n) => ({
      kind,
      faces: space.facesNamed(boundaries),
      data: (at, datum, _, area) => {
        const { vector, tensor } = this.formulas.boundaries[n][datum];
        const rows = tensor.map((row) => read(at, row));
        return sumOf(read(at, vector), times(rows, area));
      },
    }));
  }

  /** Sets the time of the formulas to so many steps past the clock's. */
  lookAhead(steps: number): void {
    this.time.value = this.clock.time.value + steps * this.clock.step.value;
  }

  /** For formulas that are read at every step, all over the grid. */
  values(at: Point, parts: Expression[], time: Readonly<Cell> = this.time): Vector {
    return parts.map((part) => this.space.tables.value(at, part, time));
  }

  bodyForce(at: Point): Vector {
    return this.values(at, this.formulas.sources.velocity);
  }

  facesOf(...kinds: BoundaryKind[]): Face[] {
    return this.boundaries.flatMap(({ kind, faces }) => (kinds.includes(kind) ? faces : []));
  }

  boundaryOf(face: Face): SolidBoundary {
    return this.boundaries.find(({ faces }) => faces.includes(face)) as SolidBoundary;
  }

  /** Lets a coupler load the named traction boundaries. It must ask before the scheme is traced. */
  loadFromOutside(names: string[]): OutsideLoad {
    const { space } = this;
    const vector = (): Field[] => space.axes.map(() => space.field());
    const load = { faces: space.facesNamed(names), traction: vector(), tractionRate: vector() };
    this.#outsideLoads.push(load);
    return load;
  }

  /** The boundary's own data, and what comes from outside. A pressure acts on `area`. */
  data(at: Point, datum: BoundaryDatum, face: Face = at.face, area = outwardNormal(at, face)): Vector {
    const isLoad = datum === 'traction' || datum === 'tractionRate';
    const outside = this.#outsideLoads.flatMap((load) =>
      isLoad && load.faces.includes(face) ? [at.values(load[datum])] : [],
    );
    return sumOf(this.boundaryOf(face).data(at, datum, face, area), ...outside);
  }
}
