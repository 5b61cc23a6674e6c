import type { Field } from '../../field/field.ts';
import { outwardNormal } from '../../field/operators.ts';
import type { Sweep } from '../../field/space.ts';
import { dot, multiply } from '../../kernel/real.ts';
import { DenseLu } from '../../linear/dense.ts';
import type { AderFlow } from '../../physics/ader/model.ts';
import type { Entry } from '../../physics/ader/pressure-equation.ts';
import type { Border } from '../../physics/ader/projection.ts';
import type { BodyCoupling, Occasion } from '../../physics/ader/scheme.ts';
import { boundariesOf } from '../../physics/boundary-names.ts';
import type { RigidBodiesSpec } from '../../physics/rigid/body-spec.ts';
import type { RigidBody } from '../../physics/rigid/rigid-body.ts';
import { combined, inner, NO_LOAD, type Screw, type ScrewMap } from '../../physics/rigid/screw.ts';
import { ContactFinder, collide } from './collisions.ts';
import { ImmersedBody, screwsOf } from './immersed-body.ts';
import { approachesToSolid } from './solid-contacts.ts';

/** The shear on a wall answers its velocity with this many times mu / h, through the quadratic of the first cell. */
const WALL_SHEAR = 3;

/** A cell on a body's wall, and the load on the body for a unit pressure in it, in the frame in which it was drawn. */
interface WallCell {
  index: number;
  load: number[];
}

/**
 * Rigid bodies in an ADER flow. A body's acceleration is constant through a step, like the pressure, and its grids move
 * with that of the step before. Under the added-mass coupling the change of acceleration is an unknown of the pressure
 * equation. Under the traditional one it follows from the new loads, and acts in the next step.
 */
export class BodiesInAder implements BodyCoupling {
  readonly unknowns: number;
  readonly #spec: RigidBodiesSpec;
  readonly #flow: AderFlow;
  readonly #bodies: ImmersedBody[];
  readonly #walls: WallCell[][];
  readonly #traction: Field[];
  readonly #findStress: Sweep[];
  readonly #contacts: ContactFinder | undefined;

  constructor(spec: RigidBodiesSpec, flow: AderFlow, bodies: RigidBody[]) {
    const { space, loads } = flow;
    const names = [...new Set(bodies.flatMap((body) => body.spec.boundaries))];
    this.#spec = spec;
    this.#flow = flow;
    this.#bodies = bodies.map(
      (body) => new ImmersedBody(body, { spec: flow.spec, pressure: loads.pressure }),
    );
    this.#walls = bodies.map((body) => wallCells(flow, body));
    this.unknowns = bodies.reduce((sum, { freedoms }) => sum + freedoms.length, 0);
    this.#traction = space.fields(2).components;
    const findTraction = space.sweep(space.onFaces(space.facesNamed(names), Boolean), (at) => {
      const [viscous, normal] = [at.values(loads.viscous), outwardNormal(at)];
      at.storeAll(
        this.#traction,
        at.axes.map((a) => multiply(at.uniform(-flow.spec.density), dot(viscous.slice(a, a + 2), normal))),
      );
    });
    this.#findStress = [loads.compile(names), findTraction];
    const closed = boundariesOf(flow.spec, 'wall', 'slip');
    this.#contacts = spec.collisions && new ContactFinder(space, bodies, closed, spec.collisions.gap);
  }

  border(occasion: Occasion): Border {
    const first = this.#flow.space.grid.size;
    if (occasion === 'settle' || this.#spec.coupling === 'traditional') {
      const entries = Array.from({ length: this.unknowns }, (_, n) => ({
        row: first + n,
        column: first + n,
        value: 1,
      }));
      return { entries, rightSide: [], take: () => {} };
    }
    const { spec, times, mesh } = this.#flow;
    const [entries, rightSide]: [Entry[], number[]] = [[], []];
    this.#takeLoads();
    for (const [b, immersed] of this.#bodies.entries()) {
      const { body } = immersed;
      const damping = immersed.addedDamping(times.step.value, WALL_SHEAR * this.#spec.addedDamping);
      const [inertia, imbalance] = [immersed.inertia(damping), immersed.imbalance(damping)];
      const { cos, sin } = mesh.blocks[body.patches[0]].now;
      const start = first + rightSide.length;
      for (const [n, freedom] of body.freedoms.entries()) {
        // This gives the row the units of a cell's.
        const scale = body.surface.radius ** (freedom[5] === 0 ? -1 : -2);
        const row = start + n;
        const [x, y] = [
          cos.value * freedom[0] + sin.value * freedom[1],
          cos.value * freedom[1] - sin.value * freedom[0],
        ];
        for (const { index, load } of this.#walls[b]) {
          if (mesh.live.data[index] === 0) continue;
          const value = inner(load, [x, y, freedom[5]]);
          entries.push({ row: index, column: row, value }, { row, column: index, value: -scale * value });
        }
        for (const [m, mass] of inertia[n].entries())
          entries.push({ row, column: start + m, value: (scale * mass) / spec.density });
        rightSide.push((scale * imbalance[n]) / spec.density);
      }
    }
    return { entries, rightSide, take: (changes) => this.#accelerate(changes, occasion) };
  }

  finish(): boolean {
    if (this.#spec.coupling === 'traditional') this.#followLoads();
    else this.#takeLoads(false);
    for (const { body, fluidLoad } of this.#bodies) body.memory.fluidLoad = fluidLoad;
    const collided = this.#collide();
    for (const { body } of this.#bodies) body.setRates(body.memory);
    this.#flow.mesh.placeFrames();
    return collided;
  }

  /** With `predicts`, the bodies are taken to the end of the step first. What is applied to them acts at its middle. */
  #takeLoads(predicts = true): void {
    const { middle, end } = this.#flow.times;
    for (const find of this.#findStress) find();
    for (const immersed of this.#bodies) {
      const placed = predicts ? immersed.body.predicted(end.value) : immersed.body.memory;
      immersed.begin({ ...placed, time: middle.value });
      immersed.takeLoads(this.#traction);
      immersed.begin(placed);
    }
  }

  #accelerate(amounts: Float64Array, occasion: Occasion): void {
    const { mesh, times } = this.#flow;
    const changes = screwsOf(this.#bodies, amounts);
    for (const [n, { body, placed }] of this.#bodies.entries()) {
      const acceleration = combined(placed.acceleration, changes[n]);
      const velocity = combined(placed.velocity, changes[n], times.step.value);
      Object.assign(
        body.memory,
        occasion === 'step' ? { ...placed, velocity, acceleration } : { acceleration },
      );
      body.setRates(body.memory);
    }
    mesh.placeFrames(occasion === 'step' ? 0 : times.step.value);
  }

  #followLoads(): void {
    this.#takeLoads();
    for (const immersed of this.#bodies) {
      const change = this.#answer(immersed, immersed.imbalance(NO_LOAD));
      const { placed, body } = immersed;
      Object.assign(body.memory, placed, { acceleration: combined(placed.acceleration, change) });
    }
  }

  /** The change of a body's rates under a load or an impulse along its freedoms, with `addedMass` on its translation. */
  #answer(immersed: ImmersedBody, amounts: number[], addedMass = 0): Screw {
    const added: ScrewMap = (screw) => screw.map((part, n) => (n < 3 ? addedMass * part : part * 0));
    const matrix = new DenseLu(Float64Array.from(immersed.inertia(added).flat()));
    return immersed.body.along(matrix.solve(Float64Array.from(amounts)));
  }

  /** A disk carries along as much fluid as it displaces. */
  #collide(): boolean {
    const { spec, times } = this.#flow;
    const { penalty } = spec;
    const contacts =
      this.#contacts?.find(
        times.step.value,
        penalty && ((...disk) => approachesToSolid(penalty.solid, times.end.value, ...disk)),
      ) ?? [];
    if (contacts.length === 0) return false;
    const velocities = collide(
      this.#bodies.map(({ body }) => body.memory.velocity),
      contacts,
      this.#spec.collisions?.restitution ?? 1,
      (impulses) =>
        this.#bodies.map((immersed, n) => {
          const { body } = immersed;
          return this.#answer(immersed, body.amountsOf(impulses[n]), spec.density * body.properties.volume);
        }),
    );
    for (const [n, { body }] of this.#bodies.entries()) body.memory.velocity = velocities[n];
    return true;
  }
}

function wallCells({ space, mesh }: AderFlow, { spec, patches, properties }: RigidBody): WallCell[] {
  return space.facesNamed(spec.boundaries).flatMap(({ patch, axis, side }) => {
    const block = mesh.blockAt(patch.offset);
    if (!patches.includes(block.number)) return [];
    const line = side * (block.layout.cells[axis] - 1);
    return Array.from({ length: block.layout.cells[1 - axis] }, (_, along) => {
      const index = axis === 0 ? block.index(line, along) : block.index(along, line);
      const [ax, ay] = block.faceArea(index, axis, side).map((part) => (2 * side - 1) * part);
      const [x, y] = block.facePoint(index, axis, side).map((part, a) => part - properties.reference[a]);
      return { index, load: [ax, ay, x * ay - y * ax] };
    });
  });
}
