import { sequence } from '../../../arrays.ts';
import { type Diagnostic, formatNumber } from '../../../diagnostic.ts';
import { quote } from '../../../expression/wording.ts';
import type { SurfaceElement } from '../../../field/surface.ts';
import { turned } from '../../../geometry/rotation.ts';
import { cellBox } from '../../../grid/cells/cell-masks.ts';
import { forEachPoint, slab } from '../../../grid/layout.ts';
import { type Shell, SphereLayout } from '../../../grid/spheres/sphere-layout.ts';
import { DenseLu } from '../../../linear/dense.ts';
import type { RigidBodiesSpec } from '../../rigid/body-spec.ts';
import { orientationOf, RigidBody } from '../../rigid/rigid-body.ts';
import { angularPart, combined, inner, type Screw, STILL } from '../../rigid/screw.ts';
import type { StaggeredFlow } from '../staggered-flow.ts';
import { LoadPart } from '../wall-loads.ts';

/** Spheres that the fluid moves, by forward Euler steps: Vreman's (24) to (26). They rebound before their shells meet. */
export class FreeSpheres {
  readonly bodies: RigidBody[];
  readonly #spec: RigidBodiesSpec;
  readonly #flow: StaggeredFlow;
  readonly #layout: SphereLayout;
  /** For each shell of the layout, its patch and its body if it has one. */
  readonly #shells: { number: number; body?: RigidBody }[];
  #warn: ((diagnostic: Diagnostic) => void) | undefined;

  /** `shells` are by the places of their patches. */
  constructor(
    spec: RigidBodiesSpec,
    flow: StaggeredFlow,
    shells: Shell[],
    warn: (diagnostic: Diagnostic) => void,
  ) {
    const elements = shells.flatMap((_, number) => surfaceOf(flow, number));
    this.bodies = spec.bodies.map((body) => new RigidBody(body, flow.space, elements));
    this.#spec = spec;
    this.#flow = flow;
    this.#warn = warn;
    this.#layout = SphereLayout.of(flow.space.grid.spec);
    this.#shells = this.#layout.shells.map((shell) => {
      const number = shells.indexOf(shell);
      return { number, body: this.bodies.find(({ patches }) => patches.includes(number)) };
    });
  }

  /** Notes the load of the fluid as it is now. */
  takeLoads(): void {
    const { boundaries, loads } = this.#flow;
    for (const body of this.bodies) {
      const load = loads.of(boundaries.faces.filter(({ number }) => number === body.patches[0])[0]);
      const force = sequence(3).map((a) => load[LoadPart.pressure + a] + load[LoadPart.viscous + a]);
      body.memory.fluidLoad = [...force, ...load.subarray(LoadPart.torque)];
    }
  }

  /** `driving` is the acceleration of a mean pressure gradient, which pushes the spheres too. */
  advance(step: number, driving: number[]): void {
    if (this.#spec.collisions) this.#rebound(step, this.#spec.collisions);
    const { density } = this.#flow.spec;
    for (const body of this.bodies) {
      const { memory, properties } = body;
      const pushed = combined(memory.fluidLoad, [...driving, 0, 0, 0], density * properties.volume);
      const acceleration = response(body, combined(pushed, body.ownLoad(memory, density)));
      const change = combined(STILL, memory.velocity, step);
      Object.assign(memory, {
        time: memory.time + step,
        travel: combined(memory.travel, change),
        orientation: [...turned(orientationOf(memory), angularPart(change))],
        velocity: combined(memory.velocity, acceleration, step),
        acceleration,
      });
    }
  }

  /** Turns back each pair that this step would bring too close. */
  #rebound(step: number, { restitution, gap: wanted }: { restitution: number; gap: number }): void {
    const { frames } = this.#flow.cells;
    const centres = this.#shells.map(({ number }) => frames[number].origin);
    for (const { shell, other, normal, gap, leastGap } of this.#layout.approaches(centres)) {
      const push = [...normal, 0, 0, 0];
      const sides = [shell, other].flatMap((n, side) =>
        n === undefined ? [] : { ...this.#shells[n], sign: 1 - 2 * side },
      );
      const closing = sides.reduce(
        (sum, { number, body, sign }) =>
          sum + sign * inner(body?.memory.velocity ?? [...frames[number].velocity], push),
        0,
      );
      if (closing <= 0 || gap - step * closing >= Math.max(leastGap, wanted)) continue;
      const free = sides.flatMap(({ body, sign }) =>
        body ? { body, sign, yielding: response(body, push) } : [],
      );
      const mobility = free.reduce((sum, { yielding }) => sum + inner(yielding, push), 0);
      if (!(mobility > 0)) continue;
      for (const { body, sign, yielding } of free)
        body.memory.velocity = combined(
          body.memory.velocity,
          yielding,
          (-sign * (1 + restitution) * closing) / mobility,
        );
      const { spec, memory } = free[0].body;
      this.#warn?.({
        severity: 'warning',
        node: this.#spec.node,
        message: `At t = ${formatNumber(memory.time)}, ${quote(spec.name)} rebounded at a gap of ${formatNumber(gap)}, to keep the shells apart. Contact is not resolved, so paths from then on are not physical. Thinner shells in a finer box let spheres come closer.`,
      });
      this.#warn = undefined;
    }
  }
}

/** The acceleration under a load, along the body's freedoms. */
function response(body: RigidBody, load: Screw): Screw {
  const { freedoms } = body;
  const inertia = freedoms.map(body.massMatrix(body.memory));
  const matrix = Float64Array.from(
    freedoms.flatMap((freedom) => inertia.map((column) => inner(freedom, column))),
  );
  return body.along(new DenseLu(matrix).solve(Float64Array.from(body.amountsOf(load))));
}

/** The faces on a sphere, with their exact areas. */
function surfaceOf({ cells, space }: StaggeredFlow, number: number): SurfaceElement[] {
  const [patch, frame] = [space.grid.patches[number], cells.frames[number]];
  const [round, meridian, radial] = frame.lines;
  const [x, directions] = [new Float64Array(3), new Float64Array(9)];
  const elements: SurfaceElement[] = [];
  forEachPoint(patch.layout, slab(cellBox(patch), 2, 0), (cell, i, j) => {
    frame.place(x, directions, Int32Array.of(2 * i + 1, 2 * j + 1, 0));
    const height = Math.sin(meridian.at(2 * j + 2)) - Math.sin(meridian.at(2 * j));
    const size = (radial.at(0) ** 2 * height * round.length) / round.cells;
    const area = [...directions.subarray(6)].map((part) => -size * part);
    elements.push({ index: patch.offset + cell, position: [...x], area, isInterpolated: false });
  });
  return elements;
}
