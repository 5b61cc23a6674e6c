import { secondDifference, weighted } from '../../field/differences.ts';
import { along, HERE, type Offset } from '../../field/field.ts';
import type { Point } from '../../field/point.ts';
import { type Face, outward } from '../../field/region.ts';
import type { Sweep } from '../../field/space.ts';
import { isUsed } from '../../grid/patch.ts';
import { add, divide, dot, max, min, multiply, negate, type Real, subtract } from '../../kernel/real.ts';
import { differenceOf, scaled, sumOf } from '../../kernel/real-vectors.ts';
import type { Cell } from '../../kernel/tracer.ts';
import { boundariesOf } from '../boundary-names.ts';
import { cellGeometry, positionAt } from './cell-geometry.ts';
import type { GasBoundarySpec } from './gas-spec.ts';
import { gasByFormulas } from './given-gas.ts';
import { type GasSetting, readGas } from './setting.ts';
import { combineGas, type Gas, listOf } from './variables.ts';

const GHOST_LINES = [1, 2];
const WALLS: GasBoundarySpec['kind'][] = ['slip', 'symmetry'];
/** A wall's curvature changes a ghost's pressure or density by at most this share. */
const LARGEST_BEND = 0.5;

interface BoundarySetting extends GasSetting {
  time: Readonly<Cell>;
}

/** The state so many lines beyond a face, from the place on it at `from`. */
type GhostRule = (at: Point, face: Face, from: Offset, lines: number) => Gas;

function beyond(face: Face, from: Offset, lines: number): Offset {
  return along(face.axis, outward(face, lines)[face.axis], from);
}

/** Its sign does not matter to anything here. */
function normalOf(at: Point, face: Face): Real[] {
  return cellGeometry(at).gradients[face.axis].normal;
}

/** Takes so many times its part through the face from the velocity. */
function deflected(at: Point, face: Face, gas: Gas, times: number, wallVelocity = at.gridVelocity): Gas {
  const normal = normalOf(at, face);
  const through = dot(normal, differenceOf(gas.velocity, wallVelocity));
  return { ...gas, velocity: differenceOf(gas.velocity, scaled(multiply(times, through), normal)) };
}

/** The slope of the pressure along the normal that keeps the gas on a wall that curves, speeds up or turns. */
function turningSlope(at: Point, face: Face, gas: Gas): Real {
  if (at.metrics.vertices.length === 0) return 0;
  const { gradients } = cellGeometry(at);
  const tangents = at.axes.filter((axis) => axis !== face.axis);
  const slip = differenceOf(gas.velocity, at.gridVelocity);
  const speeds = gradients.map(({ size, normal }) => multiply(size, dot(normal, slip)));
  const bending = at.axes.map((a) =>
    add(
      ...tangents.flatMap((s) =>
        tangents.map((t) =>
          weighted(multiply(speeds[s], speeds[t]), secondDifference(2, at.coordinate(a), s, t)),
        ),
      ),
    ),
  );
  const coriolis = at.gridVelocityGradient.map((row) => multiply(2, dot(row, slip)));
  return negate(
    multiply(gas.density, dot(gradients[face.axis].normal, sumOf(bending, coriolis, at.gridAcceleration))),
  );
}

/** At a wall of a manufactured gas it is the error that is mirrored, about that of the wall's own velocity. */
function manufacturedMirror({ fields, initial, time }: BoundarySetting): GhostRule {
  return (at, face, from, lines) => {
    const exact = (line: number): Gas => initial(positionAt(at, beyond(face, from, line)), at.uniform(time));
    const error = (line: number): Gas =>
      combineGas(readGas(at, fields, beyond(face, from, line)), exact(line), subtract);
    return combineGas(exact(lines), deflected(at, face, error(-lines), 2, error(0).velocity), add);
  };
}

function ghostRule(spec: GasBoundarySpec, { fields, law, initial, time }: BoundarySetting): GhostRule {
  const mirrored: GhostRule = (at, face, from, lines) =>
    deflected(at, face, readGas(at, fields, beyond(face, from, -lines)), 2);
  switch (spec.kind) {
    case 'inflow': {
      const given = spec.gas ? gasByFormulas(spec.gas) : initial;
      return (at, face, from, lines) => given(positionAt(at, beyond(face, from, lines)), at.uniform(time));
    }
    case 'outflow':
      return (at, _, from) => readGas(at, fields, from);
    case 'symmetry':
      return mirrored;
    case 'slip':
      return (at, face, from, lines) => {
        const [image, wall] = [mirrored(at, face, from, lines), readGas(at, fields, from)];
        const slope = turningSlope(at, face, wall);
        if (slope === 0) return image;
        const [ghost, source] = [lines, -lines].map((n) => positionAt(at, beyond(face, from, n)));
        const { soundSquared } = law.of(wall);
        const limit = multiply(LARGEST_BEND, min(image.pressure, multiply(image.density, soundSquared)));
        const change = max(
          min(multiply(slope, dot(normalOf(at, face), differenceOf(ghost, source))), limit),
          subtract(0, limit),
        );
        return {
          ...image,
          density: add(image.density, divide(change, soundSquared)),
          pressure: add(image.pressure, change),
        };
      };
  }
}

/** Compiles the completion of the primitive variables: boundary values, interpolation points and ghosts. */
export function compileConstraints(setting: BoundarySetting): Sweep {
  const { space } = setting;
  const { boundaries, manufactured } = setting.spec;
  const fields = listOf(setting.fields);
  const ruleOf = (spec: GasBoundarySpec): GhostRule =>
    manufactured && WALLS.includes(spec.kind) ? manufacturedMirror(setting) : ghostRule(spec, setting);
  const rules = new Map(boundaries.flatMap((spec) => spec.boundaries.map((name) => [name, ruleOf(spec)])));
  const ghostAt: GhostRule = (at, face, from, lines) =>
    (rules.get(face.name) as GhostRule)(at, face, from, lines);
  const facesOf = (...kinds: GasBoundarySpec['kind'][]): Face[] =>
    space.facesNamed(boundariesOf(setting.spec, ...kinds));

  // A coupler sets the velocity on the walls that follow its solids.
  const coupled = setting.walls?.flatMap(({ faces }) => faces) ?? [];
  const closeWalls = space.sweep(
    space.onFaces(facesOf(...WALLS).filter((face) => !coupled.includes(face))),
    (at) => {
      const wallVelocity = manufactured
        ? setting.initial(at.position, at.uniform(setting.time)).velocity
        : at.gridVelocity;
      const gas = readGas(at, setting.fields);
      at.storeAll(setting.fields.velocity, deflected(at, at.face, gas, 1, wallVelocity).velocity);
    },
  );
  const setInflows = space.sweep(space.onFaces(facesOf('inflow')), (at) =>
    at.storeAll(fields, listOf(ghostAt(at, at.face, HERE, 0))),
  );
  const fillFaces = space.sweep(space.onFaces(space.faces, isUsed), (at) => {
    const ghosts = GHOST_LINES.map((lines) => ghostAt(at, at.face, HERE, lines));
    for (const [n, lines] of GHOST_LINES.entries())
      at.storeAll(fields, listOf(ghosts[n]), outward(at.face, lines));
  });
  // The scheme reads one ghost beyond each edge where two faces meet, and none beyond a corner of three.
  const fillEdges = space.sweep(space.onFacesOnce(space.faces), (at) => {
    for (const [n, face] of at.faces.entries()) {
      for (const other of at.faces.slice(0, n))
        at.storeAll(fields, listOf(ghostAt(at, face, outward(other), 1)), beyond(face, outward(other), 1));
    }
  });
  return () => {
    closeWalls();
    setInflows();
    for (let n = 0; n < fields.length; n++) space.interpolate(fields[n]);
    fillFaces();
    for (let n = 0; n < fields.length; n++) space.periodicCopies.apply(fields[n].data);
    fillEdges();
  };
}
