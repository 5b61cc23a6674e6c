import { type Diagnostic, formatNumber, InputError } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import { hasPoles } from '../../geometry/spec-queries.ts';
import { Frame } from '../cells/frame.ts';
import type { ComponentGridSpec, OversetGridSpec } from '../grid-spec.ts';

/** A shell with poles, and the hole that it cuts in the box. */
export interface Shell {
  component: ComponentGridSpec;
  drawnCentre: number[];
  radius: number;
  /** Cells of the box whose centres lie within this are not solved for. */
  hole: number;
  rim: number;
  /** Of the centres of its ghost cells. */
  reach: number;
}

/** How near a shell is to what it must keep clear of. */
export interface Approach {
  shell: number;
  /** Undefined for a wall of the box. */
  other?: number;
  /** From the shell's centre towards it. */
  normal: number[];
  /** Between the sphere and the other surface, now and at the least. */
  gap: number;
  leastGap: number;
}

/** Radii that meet a condition to this share of a cell are taken to meet it. */
const SLACK = 1e-6;

const known = new WeakMap<OversetGridSpec, SphereLayout>();

/** Shells in one Cartesian box, with the radii at which every donor is sure to be solved for: Vreman's (34) to (40). */
export class SphereLayout {
  readonly shells: Shell[];
  readonly lower: number[];
  readonly sides: number[];
  readonly periodic: boolean[];
  /** The longest side of a cell of the box. */
  readonly spacing: number;

  private constructor({ components, overlap }: OversetGridSpec) {
    const { lines, drawnOrigin } = new Frame(components.filter(({ mapping }) => !hasPoles(mapping))[0]);
    this.lower = drawnOrigin;
    this.sides = lines.map(({ length }) => length);
    this.periodic = lines.map(({ periodic }) => periodic);
    this.spacing = Math.max(...lines.map(({ length, cells }) => length / cells));
    this.shells = components
      .filter(({ mapping }) => hasPoles(mapping))
      .map((component) => shellOf(component, this.spacing, overlap));
  }

  /** Throws an InputError if a shell is too thin. */
  static of(spec: OversetGridSpec): SphereLayout {
    const layout = known.get(spec) ?? new SphereLayout(spec);
    known.set(spec, layout);
    return layout;
  }

  /** A displacement along an axis, to the nearest periodic image. */
  shortest(displacement: number, axis: number): number {
    const side = this.sides[axis];
    return this.periodic[axis] ? displacement - side * Math.floor(displacement / side + 0.5) : displacement;
  }

  /** Of each shell to the walls, to its own images and to the shells before it. */
  approaches(centres: ArrayLike<number>[]): Approach[] {
    const { shells, lower, sides } = this;
    return shells.flatMap(({ radius, rim, reach }, shell): Approach[] => {
      const between = (other: number, arm: number[]): Approach => {
        const { radius: otherRadius, rim: otherRim, reach: otherReach } = shells[other];
        const [length, radii] = [Math.hypot(...arm), radius + otherRadius];
        const leastGap = Math.max(rim + otherReach, reach + otherRim) - radii;
        return { shell, other, normal: arm.map((part) => part / length), gap: length - radii, leastGap };
      };
      const along = (axis: number, size: number): number[] => sides.map((_, a) => (a === axis ? size : 0));
      const toBox = sides.flatMap((side, axis) =>
        this.periodic[axis]
          ? [between(shell, along(axis, side))]
          : [-1, 1].map((sign) => ({
              shell,
              normal: along(axis, sign),
              gap: side / 2 + sign * (lower[axis] + side / 2 - centres[shell][axis]) - radius,
              leastGap: reach + this.spacing - radius,
            })),
      );
      const armTo = (other: number): number[] =>
        sides.map((_, a) => this.shortest(centres[other][a] - centres[shell][a], a));
      return [...toBox, ...shells.slice(0, shell).map((_, other) => between(other, armTo(other)))];
    });
  }

  /** An error if some shell is too near to a wall or to another. */
  findCrowding(centres: ArrayLike<number>[]): Diagnostic | undefined {
    const near = this.approaches(centres).find(
      ({ gap, leastGap }) => !(gap >= leastGap - SLACK * this.spacing),
    );
    if (!near) return undefined;
    const { name, node } = this.shells[near.shell].component;
    const other = near.other === undefined ? 'a wall' : quote(this.shells[near.other].component.name);
    return new InputError(
      `The sphere of ${quote(name)} is ${formatNumber(near.gap)} from ${near.other === near.shell ? 'its own periodic image' : other}, and grids with poles need a gap of ${formatNumber(near.leastGap)}.`,
      'Use thinner shells in a finer box. “Incompressible flow” lets shells overlap each other and the walls.',
      { node, position: Array.from(centres[near.shell]) },
    ).toDiagnostic();
  }
}

function shellOf(component: ComponentGridSpec, spacing: number, overlap = 0): Shell {
  const { lines, drawnOrigin } = new Frame(component);
  const radial = lines[2];
  const [radius, rim, reach] = [0, 2 * radial.cells, 2 * radial.cells + 1].map((half) => radial.at(half));
  const least = radial.at(2) + spacing;
  const most = Math.min(rim - Math.sqrt(17 / 2) * spacing, radial.at(2 * radial.cells - 3) - spacing / 2);
  if (least > most + SLACK * spacing) {
    throw new InputError(
      `The shell ${quote(component.name)} is too thin for the staggered scheme: its hole must be wider than ${formatNumber(least)} in radius, and narrower than ${formatNumber(most)}.`,
      `Make it at least five cells of the box thick, which is ${formatNumber(5 * spacing)}, with five or more cells of its own. “Incompressible flow” takes thinner shells.`,
      { node: component.node },
    );
  }
  const hole = Math.max(least + SLACK * spacing, Math.min(most, rim - overlap));
  return { component, drawnCentre: drawnOrigin, radius, hole, rim, reach };
}
