// Frictionless hard spheres, two at a time. Koblitz, Lovett, Nikiforakis and Henshaw, "Direct numerical simulation
// of particulate flows with an overset grid method", section 6.1.
import type { Space } from '../../field/space.ts';
import { surfaceElements } from '../../field/surface.ts';
import { dot, minus, norm, times, type Vector, vectorOf } from '../../geometry/vector.ts';
import { BodySurface } from '../../physics/rigid/body-surface.ts';
import type { RigidBody } from '../../physics/rigid/rigid-body.ts';
import { combined, linearPart, type Screw, STILL } from '../../physics/rigid/screw.ts';
import type { Approach } from './solid-contacts.ts';

/** A body and another, or a wall, that are about to come too close. */
export interface Contact {
  bodies: number[];
  /** From the second towards the first. */
  normal: Vector;
  /** The least speed of parting that keeps them far enough apart over the next step. It may be negative. */
  leastSpeed: number;
}

/** Without a given gap, bodies keep this many cells apart, which interpolation needs. */
const GAP_CELLS = 4;
/** The share of an intrusion that is undone in a step. */
const RECOVERY = 0.2;
/** The next step may be longer than the last. */
const LOOK_AHEAD = 2;
const MOST_ROUNDS = 50;

/** `respond` gives each body's change of velocity under an impulse on each. */
export function collide(
  velocities: Screw[],
  contacts: Contact[],
  restitution: number,
  respond: (impulses: Screw[]) => Screw[],
): Screw[] {
  const parting = ({ bodies: [first, second], normal }: Contact, of: Screw[]): number =>
    dot(normal, minus(linearPart(of[first]), linearPart(of[second] ?? STILL)));
  const pairs = contacts.map((contact) => {
    const signOf = (body: number): number =>
      Number(body === contact.bodies[0]) - Number(body === contact.bodies[1]);
    const changes = respond(velocities.map((_, body) => [...times(signOf(body), contact.normal), 0, 0, 0]));
    const wanted = Math.max(contact.leastSpeed, -restitution * parting(contact, velocities));
    return { contact, changes, wanted, yielding: parting(contact, changes) };
  });
  let result = velocities;
  for (let round = 0; round < (pairs.length > 1 ? MOST_ROUNDS : 1); round++) {
    for (const { contact, changes, wanted, yielding } of pairs) {
      const impulse = (wanted - parting(contact, result)) / yielding;
      if (yielding > 0 && impulse > 0)
        result = result.map((velocity, body) => combined(velocity, changes[body], impulse));
    }
  }
  return result;
}

/** Watches the round bodies, and the walls that stay still. */
export class ContactFinder {
  readonly #bodies: RigidBody[];
  readonly #gap: number;
  /** By body, its cells across a gap. */
  readonly #cells: number[];
  readonly #walls: BodySurface | undefined;

  constructor(space: Space, bodies: RigidBody[], wallNames: string[], gap: number) {
    const moving = space.grid.patches.filter(({ pose }) => pose);
    const still = surfaceElements(space, wallNames).filter(({ index }) =>
      moving.every(({ offset, layout }) => index < offset || index >= offset + layout.size),
    );
    this.#bodies = bodies;
    this.#gap = gap;
    this.#cells = bodies.map(({ surface }) =>
      surface.elements.reduce((most, { spacing }) => Math.max(most, spacing), 0),
    );
    this.#walls = still.length > 0 ? new BodySurface(space, still, vectorOf([0, 0, 0])) : undefined;
  }

  /** `solid` finds a body's approaches to something that needs no grid, and so can be touched. */
  find(lastStep: number, solid?: (centre: Vector, radius: number, reach: number) => Approach[]): Contact[] {
    const bodies = this.#bodies;
    const step = LOOK_AHEAD * lastStep;
    const round = [...bodies.keys()].filter(
      (n) => bodies[n].surface.isRound && bodies[n].spec.constraint.kind !== 'hinge',
    );
    const contactOf = (
      pair: number[],
      normal: Vector,
      gap: number,
      cell: number,
      least = GAP_CELLS * cell,
    ): Contact[] => {
      const [speed, acceleration] = (['velocity', 'acceleration'] as const).map((rate) =>
        dot(
          normal,
          minus(linearPart(bodies[pair[0]].memory[rate]), linearPart(bodies[pair[1]]?.memory[rate] ?? STILL)),
        ),
      );
      const room = gap - (this.#gap || least);
      const leastSpeed =
        (-(room < 0 ? RECOVERY : 1) * room) / step - (lastStep * Math.min(0, acceleration)) / 2;
      return speed < leastSpeed && room < GAP_CELLS * cell ? [{ bodies: pair, normal, leastSpeed }] : [];
    };
    return round.flatMap((first) => {
      const { memory, surface } = bodies[first];
      const centre = linearPart(memory.travel);
      const withOthers = round.flatMap((second) => {
        if (second >= first) return [];
        const apart = minus(centre, linearPart(bodies[second].memory.travel));
        const gap = norm(apart) - surface.radius - bodies[second].surface.radius;
        return contactOf(
          [first, second],
          times(1 / norm(apart), apart),
          gap,
          Math.max(this.#cells[first], this.#cells[second]),
        );
      });
      const withWalls = this.#nearestWalls(centre, surface.radius).flatMap(({ arm, normal, spacing }) =>
        contactOf(
          [first],
          times(-1, normal),
          dot(minus(arm, centre), normal) - surface.radius,
          Math.max(spacing, this.#cells[first]),
        ),
      );
      const cell = this.#cells[first];
      const withSolid = (solid?.(centre, surface.radius, this.#gap + GAP_CELLS * cell) ?? []).flatMap(
        ({ normal, gap }) => contactOf([first], normal, gap, cell, 0),
      );
      return [...withOthers, ...withWalls, ...withSolid];
    });
  }

  /** The nearest point of each wall within reach. In a corner there are several. */
  #nearestWalls([x, y, z]: Vector, radius: number): BodySurface['elements'] {
    const away = ({ arm }: { arm: Vector }): number =>
      Math.sqrt((arm[0] - x) ** 2 + (arm[1] - y) ** 2 + (arm[2] - z) ** 2);
    const near = (this.#walls?.elements ?? [])
      .filter((element) => away(element) < 1.5 * radius + this.#gap + 2 * GAP_CELLS * element.spacing)
      .sort((a, b) => away(a) - away(b));
    const found: BodySurface['elements'] = [];
    for (const element of near) {
      const faces = dot(minus(element.arm, [x, y, z]), element.normal) > 0.95 * away(element);
      if (faces && found.every(({ normal }) => dot(normal, element.normal) < 0.5)) found.push(element);
    }
    return found;
  }
}
