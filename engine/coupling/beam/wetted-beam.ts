import { formatNumber, formatPosition, InputError } from '../../diagnostic.ts';
import { Hierarchy } from '../../field/multigrid/hierarchy.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Point } from '../../field/point.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { dot, negate, type Real, subtract } from '../../kernel/real.ts';
import type { Beam } from '../../physics/beam/beam.ts';
import { frameOf } from '../../physics/beam/beam-spec.ts';
import { CrossSections } from '../../physics/beam/cross-sections.ts';
import type { Stencil } from '../../physics/beam/mesh.ts';
import type { IncompressibleFlow } from '../../physics/incompressible/flow.ts';
import { velocityGradient } from '../../physics/incompressible/flow-setting.ts';
import { newtonianStress } from '../../physics/incompressible/quantities.ts';
import type { WettedWall } from '../../physics/incompressible/wetted-wall.ts';
import { FaceValues } from '../interface/face-values.ts';
import { InterfacePoints } from '../interface/interface-points.ts';
import { MovingWall } from '../interface/moving-wall.ts';
import { BeamFaces } from './beam-faces.ts';
import type { FlowBeamSpec } from './coupler-spec.ts';

/** A wall may lie this share of the beam's length farther from its line than its thickness explains. */
const TOLERATED_GAP = 0.05;

/** Passes loads from a flow to a beam, and motion back. A push is the fluid's normal force on a unit of the wall. */
export class WettedBeam {
  readonly faces: BeamFaces;
  readonly sections: CrossSections;
  /** The beam's stations, and the load at each in terms of the pushes. */
  readonly places: Float64Array;
  readonly stationLoads: Stencil[];
  /** The part of the last pushes that is not the pressure. */
  readonly viscousPush: Float64Array;
  /** Must follow any change of the fluid's velocity. */
  readonly takeViscousPush: Sweep;
  readonly #flow: IncompressibleFlow;
  readonly #beam: Beam;
  readonly #wall: WettedWall;
  readonly #across: number[];
  /** The same points on the coarser spaces of multigrid. */
  readonly #levels = new Map<Space, BeamFaces>();

  constructor(spec: FlowBeamSpec, flow: IncompressibleFlow, beam: Beam) {
    const { space } = flow;
    const moving = new MovingWall(space, spec.interface, () => this.sections.move(beam.trial));
    const faces = new BeamFaces(moving, beam.equation);
    requireOnBeam(spec, moving, faces, beam);
    this.faces = faces;
    this.sections = new CrossSections(beam.equation, moving.drawn, faces.sealedEnds);
    this.places = Float64Array.from(beam.equation.stations, ({ place }) => place);
    this.stationLoads = faces.loadsAt(this.places);
    this.viscousPush = this.createVector();
    this.#flow = flow;
    this.#beam = beam;
    this.#across = frameOf(beam.spec).across;
    this.takeViscousPush = new FaceValues(moving, 1).compileReading([this.viscousPush], (at) => [
      viscousPushAt(at, flow),
    ]);

    const [velocity, acceleration] = [0, 1].map(() => space.axes.map(() => space.field()));
    const compliance = {
      fixesLevel: faces.loads.some(
        ({ weights }) => Math.abs(weights.reduce((sum, part) => sum + part, 0)) > 0.5,
      ),
      rows: (level: Space) => (this.#levels.get(level) ?? faces).compliance(flow.spec.density),
    };
    const boundaries = [spec.interface];
    this.#wall = { boundaries, velocity, acceleration, ...(spec.coupling.kind === 'amp' && { compliance }) };
    flow.wettedWalls.push(this.#wall);
    flow.walls = [moving];
  }

  /** Must follow the making of the pressure's solver, and come before the grid moves. */
  findCoarseFaces(name: string): void {
    for (const { space } of Hierarchy.existing(this.#flow.space)?.levels ?? [])
      this.#levels.set(space, new BeamFaces(new InterfacePoints(space, name), this.#beam.equation));
  }

  /** With an entry for each of the fluid's points. */
  createVector(): Float64Array {
    return new Float64Array(this.faces.indices.length);
  }

  takePush(out: Float64Array): Float64Array {
    const { indices } = this.faces;
    const { pressure, spec } = this.#flow;
    for (let n = 0; n < indices.length; n++)
      out[n] = spec.density * pressure.data[indices[n]] + this.viscousPush[n];
    return out;
  }

  /** Gives the fluid's wall a rate of the beam's trial state, plus any excess in the direction of deflection. */
  show(rate: 'velocity' | 'acceleration', excess?: Float64Array): void {
    const { indices } = this.faces;
    const values = this.sections.move(this.#beam.trial)[rate];
    for (let axis = 0; axis < 2; axis++) {
      const { data } = this.#wall[rate][axis];
      for (let n = 0; n < indices.length; n++)
        data[indices[n]] = values[axis][n] + (excess ? this.#across[axis] * excess[n] : 0);
    }
  }
}

/** Under a manufactured flow, the beam feels only the error in the push. */
function viscousPushAt(at: Point, flow: IncompressibleFlow): Real {
  const { exact } = flow;
  const normal = outwardNormal(at);
  const pushOf = (slopes: Real[][], pressure: Real): Real =>
    negate(
      dot(
        normal,
        newtonianStress(at, flow, slopes, pressure).map((row) => dot(row, normal)),
      ),
    );
  const given =
    exact &&
    pushOf(
      exact.velocity.map((component) => component.gradient(at)),
      exact.pressure.value(at),
    );
  return subtract(pushOf(velocityGradient(at, flow), 0), given ?? 0);
}

function requireOnBeam(
  { node }: FlowBeamSpec,
  { drawn }: InterfacePoints,
  { where, sides }: BeamFaces,
  { spec }: Beam,
): void {
  const reach = spec.thickness + TOLERATED_GAP * frameOf(spec).length;
  const distances = where.offsets.map((offset, n) => Math.hypot(offset, where.overhangs[n]));
  const farthest = distances.reduce((best, distance, n) => (distance > distances[best] ? n : best), 0);
  const position = drawn.map((values) => values[farthest]);
  if (distances[farthest] <= reach && sides.some(Boolean)) return;
  throw new InputError(
    distances[farthest] > reach
      ? `The interface at ${formatPosition(position)} lies ${formatNumber(distances[farthest])} from the beam's line.`
      : 'No part of the interface runs along the beam.',
    'Draw the walls on the undeflected beam, or change its start, end or thickness.',
    { node, parameter: 'interface', position },
  );
}
