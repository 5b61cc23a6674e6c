import type { Expression } from '../../expression/expression.ts';

/** Soft limits on a hinge's angle, in radians. Each pushes with up to its torque, from `width` before its limit. */
export interface StopsSpec {
  least: number;
  greatest: number;
  torques: [number, number];
  width: number;
  damping: number;
}

export type ConstraintSpec =
  | { kind: 'free' | 'no-rotation' | 'no-translation' }
  | { kind: 'line'; direction: number[] }
  /** `angle` is what the drawn position counts as. */
  | { kind: 'hinge'; point: number[]; axis: number[]; angle: number; stops?: StopsSpec };

/** Spins, torques and moments have three entries in 2D too, of which only z counts. */
export interface RigidBodySpec {
  /** The patches whose motion has this key carry the body. */
  key: string;
  node: string;
  name: string;
  /** The faces of those patches that are its surface. */
  boundaries: string[];
  /** Given moments are about axes through the centre of mass, or the hinge. `offset` is from the shape's centroid. */
  mass:
    | { kind: 'density'; density: number }
    | { kind: 'given'; mass: number; moments: number[]; offset: number[] };
  velocity: number[];
  spin: number[];
  gravity: number[];
  /** Formulas in t. */
  force: Expression[];
  torque: Expression[];
  constraint: ConstraintSpec;
}

export interface RigidBodiesSpec {
  kind: 'rigid-bodies';
  node: string;
  fluid: string;
  bodies: RigidBodySpec[];
  coupling: 'amp' | 'traditional';
  /** The order of the implicit Runge-Kutta method that advances bodies in a gas. */
  bodyOrder: 1 | 3;
  /** Multiplies the added-damping tensors. */
  addedDamping: number;
  /** Of the traditional coupling: the most further corrections in a step, and when to stop. */
  subIterations: { most: number; relaxation: number; tolerance: number };
  /** Of round bodies. A gap of zero is chosen from the grids. */
  collisions?: { restitution: number; gap: number };
}

export type BodyQuantity = 'position' | 'velocity' | 'acceleration' | 'angle' | 'spin' | 'force' | 'torque';

/** Channels `x`, `y` and `z`, of which 2D has only some. */
export interface BodyOutputSpec {
  kind: 'body';
  body: string;
  quantity: BodyQuantity;
}
