// Algorithm 3.1 for the longitudinal piston, on plain arrays along y. It shares no numerics with the engine's
// models, so it tells which errors belong to the scheme itself.
import { sequence } from '../../../engine/arrays.ts';
import { BandMatrix } from '../../../engine/linear/banded.ts';
import { FLUID_DEPTH, SOLID_DEPTH, type Steps } from './graph.ts';
import { AMPLITUDE, LONGITUDINAL } from './pistons.ts';

const { omega, viscosity } = LONGITUDINAL;
const SPEED = Math.sqrt(3);
const WAVE_NUMBER = omega / SPEED;
const GHOSTS = 2;

const lift = (time: number): number => AMPLITUDE * Math.sin(omega * time);
const speed = (time: number): number => AMPLITUDE * omega * Math.cos(omega * time);

interface Waves {
  v: number[];
  stress: number[];
}

/** The base is clamped, and the stress is even about it. All other ghosts are extrapolated by parabolas. */
function setGhosts({ v, stress }: Waves): void {
  const extrapolate = (q: number[], n: number, inward: number): void => {
    q[n] = 3 * (q[n + inward] - q[n + 2 * inward]) + q[n + 3 * inward];
  };
  v[GHOSTS] = 0;
  extrapolate(v, 1, 1);
  stress[1] = stress[3];
  for (const q of [v, stress]) {
    extrapolate(q, 0, 1);
    for (const n of [q.length - 2, q.length - 1]) extrapolate(q, n, -1);
  }
}

/** Fromm's scheme, for the waves stress + z v that go down and stress - z v that go up. */
function advanceSolid({ v, stress }: Waves, z: number, courant: number): Waves {
  const [down, up] = [1, -1].map((side) => {
    const w = stress.map((value, n) => value + side * z * v[n]);
    const leaving = (n: number): number => w[n] + ((1 - courant) / 4) * (w[n - side] - w[n + side]);
    return w.map((value, n) => value + courant * (leaving(n + side) - leaving(n)));
  });
  return {
    v: down.map((value, n) => (value - up[n]) / (2 * z)),
    stress: down.map((value, n) => (value + up[n]) / 2),
  };
}

/** Zero at both ends, where the ghosts keep the divergence zero. */
function differences(q: number[], h: number): { slope: number[]; curvature: number[] } {
  const at = (n: number): number => q[n < 0 ? 1 : n === q.length ? n - 2 : n];
  return {
    slope: q.map((_, n) => (at(n + 1) - at(n - 1)) / (2 * h)),
    curvature: q.map((value, n) => (at(n + 1) - 2 * value + at(n - 1)) / h ** 2),
  };
}

/** Solves own q - weight D+D- q = right with even ghosts. The first row may have more of q, and the last may give it. */
function solveLine(own: number, weight: number, first: number, right: number[], last?: number): number[] {
  const end = right.length - 1;
  const matrix = new BandMatrix(end + 1, 1);
  matrix.add(0, 0, first);
  for (let n = 0; n <= (last === undefined ? end : end - 1); n++) {
    matrix.add(n, n, own + 2 * weight);
    for (const other of [Math.abs(n - 1), n === end ? n - 1 : n + 1]) matrix.add(n, other, -weight);
  }
  if (last !== undefined) matrix.add(end, end, 1);
  return [...matrix.factorise().solve(Float64Array.from(right.with(end, last ?? right[end])))];
}

/** The largest error of the fluid's velocity at the end. */
export function modelVelocityError(ratio: number, cells: number, { step, count }: Steps): number {
  const [h, z] = [1 / cells, ratio * SPEED];
  const fluidImpedance = h / step + (2 * viscosity) / h;
  const shape = (n: number): number =>
    Math.sin(WAVE_NUMBER * h * (n - GHOSTS)) / Math.sin(WAVE_NUMBER * SOLID_DEPTH);
  const top = SOLID_DEPTH * cells + GHOSTS;
  const nodes = sequence(top + GHOSTS + 1);
  let solid: Waves = { v: nodes.map((n) => speed(0) * shape(n)), stress: nodes.map(() => 0) };
  let v = sequence(cells + 1).map(() => speed(0));
  let [rate, oldRate] = [0, -step].map((time) => v.map(() => -(omega ** 2) * lift(time)));
  let [height, oldSpeed] = [0, speed(-step)];
  for (let n = 1; n <= count; n++) {
    setGhosts(solid);
    const lastSpeed = solid.v[top];
    solid = advanceSolid(solid, z, (SPEED * step) / h);
    const { curvature } = differences(v, (FLUID_DEPTH - height) / cells);
    const spacing = (FLUID_DEPTH - height - (step * (lastSpeed + solid.v[top])) / 2) / cells;
    const rise = lift(n * step);
    const topPressure =
      rise *
      (omega ** 2 * (FLUID_DEPTH - rise) - (3 * ratio * WAVE_NUMBER) / Math.tan(WAVE_NUMBER * SOLID_DEPTH));

    /** Steps 3 and 4, or 7 and 8, against a wall with this velocity and stress. */
    const stage = (explicit: number[], wall: number, stress: number) => {
      const right = v.map((value, j) => value + step * (explicit[j] + (viscosity / 2) * curvature[j]));
      right[0] += (z / fluidImpedance) * wall;
      const next = solveLine(1, (step * viscosity) / (2 * spacing ** 2), z / fluidImpedance, right);
      const { slope } = differences(next, spacing);
      const carrying = next.map((value, j) => value - wall * (1 - j / cells));
      const damping = (j: number): number =>
        Math.min(0.5 / step, (viscosity * (h ** -2 + spacing ** -2)) / 2 + Math.abs(carrying[j]) / spacing);
      // dp/dy = p / (z dt) + given.
      const given = stress / (z * step) - (3 * wall - 4 * lastSpeed + oldSpeed) / (2 * step);
      const source = slope.map((value, j) => -damping(j) * value).with(0, (-2 * given) / spacing);
      const p = solveLine(0, spacing ** -2, 2 / (spacing * z * step), source, topPressure);
      const push = differences(p, spacing)
        .slope.with(0, p[0] / (z * step) + given)
        .with(cells, (p[cells] - p[cells - 1]) / spacing);
      return { v: next, wallPressure: p[0], rate: push.map((value, j) => -value - carrying[j] * slope[j]) };
    };
    const [wall, stress] = [solid.v[top], solid.stress[top]];
    const predicted = stage(
      rate.map((value, j) => 1.5 * value - 0.5 * oldRate[j]),
      wall,
      stress,
    );
    const change =
      (fluidImpedance * (predicted.v[0] - wall) - stress - predicted.wallPressure) / (z + fluidImpedance);
    const corrected = stage(
      rate.map((value, j) => (value + predicted.rate[j]) / 2),
      wall + change,
      stress + z * change,
    );
    [v, rate, oldRate, oldSpeed] = [corrected.v, corrected.rate, rate, lastSpeed];
    [solid.v[top], solid.stress[top]] = [v[0], -corrected.wallPressure];
    height += (step * (lastSpeed + v[0])) / 2;
  }
  return Math.max(...v.map((value) => Math.abs(value - speed(count * step))));
}
