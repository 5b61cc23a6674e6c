import type { Diagnostic } from '../diagnostic.ts';
import type { Field, FieldGroup } from '../field/field.ts';
import type { Point } from '../field/point.ts';
import type { Region } from '../field/region.ts';
import type { Space, Sweep } from '../field/space.ts';
import type { Kinematics } from '../geometry/motion.ts';
import type { Real } from '../kernel/real.ts';
import type { Cell } from '../kernel/tracer.ts';
import type { RigidBody } from './rigid/rigid-body.ts';

export interface Clock {
  readonly time: Cell;
  readonly step: Cell;
}

export interface RunContext {
  clock: Clock;
  warn(diagnostic: Diagnostic): void;
}

/** Something that outputs can read. */
export interface Quantity {
  /** Its value at a discretization point. */
  at: (at: Point) => Real;
  /** Brings what `at` reads up to date, where steps do not. */
  prepare?: Sweep;
  /** Where a field holds it already, interpolation points included. */
  stored?: Field;
  /** Its value in the manufactured solution. */
  exact?: (at: Point) => Real;
  /** Whether only its differences have meaning. */
  relative?: boolean;
}

/** Bounds on the eigenvalues of the equations at a point, from which a stepper finds a stable step. */
export interface Stiffness {
  oscillation: Real;
  /** Decay in the terms that are always explicit. */
  damping: Real;
  /** Decay that a semi-implicit step does not feel. */
  diffusion: Real;
}

/** Stages of the present step that can be taken again. */
export interface Redo {
  correct(): void;
  solve(): void;
}

/** Something with a state of its own, such as rigid bodies, that advances within a model's steps. */
export interface Partner {
  /** What it hands from one step to the next. */
  readonly memory: Record<string, number | number[]>;
  /** Sets its state for the clock's time, before the grids move there: at the start, and at the levels before it. */
  initialise?(): void;
  /** The longest step that it bears. */
  largestStep?(): number;
  /** Advances from the clock's time through the clock's step, before the grids move. */
  predict?(): void;
  /** The clock and the grids have moved to the end of a step, which may yet be taken again. */
  begin(): void;
  /** Takes the place of the model's own. */
  solve(): void;
  /** Follows the corrector. */
  finish(redo: Redo): void;
  /** The step has been accepted. */
  commit(): void;
}

/** A model as du/dt = explicitRate + diffusion + diffusionSource, with constraints. */
export interface Dynamics {
  /** Where the unknowns follow that equation. */
  region: Region;
  explicitRate(at: Point): Real[];
  diffusion(at: Point): Real[];
  /** Forcing that must be integrated together with the diffusion. */
  diffusionSource(at: Point, time: Readonly<Cell>): Real[];
  stiffness(at: Point): Stiffness;
  /** Compiles the solution of u - weight * diffusion(u) = rightSide. Without it there is no diffusion. */
  compileImplicit?(rightSide: FieldGroup): (weight: number) => void;
  /**
   * Gives the unknowns the ghosts of that solution, where `constrain` sets others. The trapezoidal rule is stable only
   * if both of its halves see the same ones.
   */
  takeImplicitGhosts?(): void;
  /** Sets the unknowns for the clock's time. */
  initialise(): void;
  /** Completes the unknowns: boundary values, interpolation points and ghosts. */
  constrain(): void;
  /** Finds what follows from the unknowns, such as the pressure. */
  solve?(): void;
  /** The fields that `solve` finds. A stepper may extrapolate them in time, for `constrain` and `solve` to start from. */
  solved?: Field[];
  partner?: Partner;
  /** Throws an InputError if the data at the clock's time admit no solution. */
  checkData?(): void;
}

/** A field that obeys u_tt = acceleration. */
export interface Oscillator {
  model: Model;
  field: Field;
  /** Where that equation holds. */
  region: Region;
  /** Sets the field for the clock's time. */
  initialise: Sweep;
  /** Sets its boundary values, interpolation points and ghosts. */
  constrain: Sweep;
  initialRate(at: Point): Real;
  /** A bound on the squares of the frequencies that the differences at the point allow. */
  squaredFrequency(at: Point): Real;
  /**
   * The 2nd, 4th, ... time derivatives of the field, or of its rate if a field holding that is given.
   * `prepare` must run before any kernel that reads them.
   */
  derivatives(count: number, rate?: Field): { prepare: Sweep; at(at: Point): Real[] };
}

/** A boundary whose motion something else decides. */
export interface DrivenWall {
  /** For each of its faces, the place of the patch and what the face does at a time. */
  facesAt(time: number): { patch: number; face: number; kinematics: Kinematics }[];
}

export interface SurfaceLoads {
  /** For coefficients. */
  density: number;
  /**
   * Compiles the force of the fluid on boundaries and its torque about a centre, as six numbers in an array that may be
   * reused. Undefined if no part of them is in the domain.
   */
  on(boundaries: string[], centre: number[]): (() => ArrayLike<number>) | undefined;
}

export interface Model {
  readonly node: string;
  readonly space: Space;
  readonly unknowns: FieldGroup;
  /** What the unknowns are called in messages. */
  readonly unknownsName: string;
  /** Every field that a later step reads, by name. */
  readonly state: Map<string, Field>;
  readonly quantities: Map<string, Quantity>;
  /** Whether `initialise` is right at any time, as it is for a manufactured solution. */
  readonly knowsPast: boolean;
  /** The rigid bodies that it moves. */
  readonly bodies?: RigidBody[];
  /** Its boundaries that follow structures. */
  readonly walls?: DrivenWall[];
  /** Given by a flow that sums its own forces. */
  readonly loads?: SurfaceLoads;
}

/** A model that gives its rates, and leaves the time scheme to a stepper. */
export interface MultistepModel extends Model {
  /** Traces the equations. Couplers must have added their terms by now. */
  compile(implicitDiffusion: boolean): Dynamics;
}

export function isMultistep(model: Model): model is MultistepModel {
  return 'compile' in model;
}
