import { type Diagnostic, formatPosition } from '../../diagnostic.ts';
import { quote } from '../../expression/wording.ts';
import { intersects } from '../../geometry/bounds.ts';
import { forEachPoint, localIndex } from '../layout.ts';
import { cutterOf } from '../overset/causes.ts';
import { faceNear, stencilAround } from '../overset/neighbourhood.ts';
import type { Survey } from '../overset/survey.ts';
import { diagnosticAt, wallOf } from '../overset/wording.ts';
import type { Orphan, OversetGrid, Patch } from '../overset-grid.ts';
import { faceBox, nearestPoint, positionOf } from '../patch.ts';
import { haveOnePlacement } from './moving-survey.ts';

interface Face {
  patch: number;
  face: number;
}

const bodyOf = ({ pose }: Patch): string | undefined => pose?.motions[0].body ?? pose?.motions[0].interface;

/** Free bodies and structures are apart even at the start, when all patches stand as they were drawn. */
function moveAsOne(one: Patch, other: Patch): boolean {
  return haveOnePlacement(one, other) && bodyOf(one) === bodyOf(other);
}

/** What else can be done depends on what brought the patch there. */
function remedyFor(mover: Patch): string {
  if (!bodyOf(mover)) return 'Change or shorten the motion';
  if (mover.pose?.walls) return 'Make the structure stiffer, end the run sooner';
  return mover.pose?.time === 0
    ? 'Start the body further away'
    : 'Keep it away with collisions or stops, end the run sooner';
}

/** The first place where a wall has passed through one that moves against it. */
export function findContact(grid: OversetGrid, survey: Survey): Diagnostic | undefined {
  const { patches, findings } = grid;
  for (const [n, patch] of patches.entries()) {
    const { causes = [], labels } = findings?.[n] ?? {};
    const strikers = causes.map((cause) =>
      cause.kind === 'behind' && !moveAsOne(patch, patches[cause.patch]) ? cause : undefined,
    );
    if (!labels || !strikers.some(Boolean)) continue;
    for (const [face, { kind }] of patch.faces.entries()) {
      if (kind !== 'boundary') continue;
      const struck = new Map<Face, number>();
      let isInDomain = false;
      forEachPoint(patch.layout, faceBox(patch, face), (point) => {
        const striker = labels[point] > 0 && strikers[labels[point] - 1];
        if (!striker) isInDomain = true;
        else if (!struck.has(striker)) struck.set(striker, point);
      });
      // A still wall may be hidden altogether, as the end of a cylinder is by its piston.
      if (!isInDomain && !patch.pose) continue;
      for (const [striker, point] of struck) {
        if (!areJoined(survey, { patch: n, face }, striker))
          return contact(grid, { patch: n, face }, striker, positionOf(patch, point));
      }
    }
  }
  return undefined;
}

/** Walls may meet along a patch that fits both, as the face of a piston meets its cylinder. */
function areJoined(survey: Survey, one: Face, other: Face): boolean {
  return survey.geometries.some((geometry, n) =>
    [one, other].every(
      (wall) =>
        wall.patch === n || geometry.shifts.some((shift) => survey.cut(n, { ...wall, shift }).isShared),
    ),
  );
}

function contact(grid: OversetGrid, one: Face, other: Face, position: number[]): Diagnostic {
  const [mover, obstacle] = grid.patches[one.patch].pose ? [one, other] : [other, one];
  const message = `The ${wallOf(grid, mover)} runs into the ${wallOf(grid, obstacle)} at ${formatPosition(position)}. ${remedyFor(grid.patches[mover.patch])}, or move the other out of its way.`;
  return diagnosticAt('error', grid.patches[mover.patch], position, message);
}

/** The patches with walls near a real point: those that have cut holes round it, and its own. */
function wallsNear(grid: OversetGrid, patch: number, point: number): number[] {
  const own = grid.patches[patch];
  const cutters = stencilAround(own, point).flatMap(
    (other) => cutterOf(grid.findings?.[patch], other)?.patch ?? [],
  );
  return faceNear(own, point, 'boundary', 2 * own.layout.ghosts + 2) < 0 ? cutters : [...cutters, patch];
}

/** Lays the orphans of a grid to the two patches whose motion has made them. `home` is the grid at the start. */
export function explainByMotion(grid: OversetGrid, survey: Survey, home: () => OversetGrid): Diagnostic[] {
  for (const orphan of grid.orphans) {
    const found = squeeze(grid, survey, orphan);
    if (found) return [found];
  }
  const stray = grid.orphans.find(({ patch }) => grid.patches[patch].pose);
  return stray ? departure(grid, survey, stray, home()) : [];
}

/** An orphan between two walls: its own or its would-be donor's, and one that moves against that. */
function squeeze(
  grid: OversetGrid,
  survey: Survey,
  { patch, index, position }: Orphan,
): Diagnostic | undefined {
  const { patches } = grid;
  const point = localIndex(patches[patch].layout, ...index);
  const s = new Float64Array(3);
  const walled = wallsNear(grid, patch, point);
  for (const n of survey.neighbours[patch].all) {
    if (!survey.locator(patch, n)(s, point)) continue;
    walled.push(...wallsNear(grid, n, nearestPoint(patches[n], s)));
  }
  const involved = walled.map((n) => patches[n]);
  const other = involved.find((one) => !moveAsOne(involved[0], one));
  if (!other) return undefined;
  const [mover, obstacle] = involved[0].pose ? [involved[0], other] : [other, involved[0]];
  const message =
    `Grid ${quote(mover.name)} comes too close to ${quote(obstacle.name)} at ${formatPosition(position)}, or has run into it: the cells there do not resolve the gap. ` +
    `${remedyFor(mover)}, use smaller cells, or let the overset grid bridge narrow gaps.`;
  return diagnosticAt('error', mover, position, message);
}

function departure(
  grid: OversetGrid,
  survey: Survey,
  { patch, position }: Orphan,
  home: OversetGrid,
): Diagnostic[] {
  const mover = grid.patches[patch];
  const isHost = (one: Patch): boolean => !moveAsOne(mover, one);
  const { bounds } = survey.geometries[patch];
  const formerDonors = home.exchanges.flatMap(({ receiver, donor }) => (receiver === patch ? [donor] : []));
  const present = survey.geometries.flatMap((other, n) =>
    intersects(other.bounds, bounds, grid.dimension) ? [n] : [],
  );
  const host = [...present, ...formerDonors].map((n) => grid.patches[n]).find(isHost);
  if (!host || home.orphans.length > 0) return [];
  const orContact = mover.pose?.walls ? ', or has come too close to another part of its interface' : '';
  const message =
    `Grid ${quote(mover.name)} has moved out of the part of ${quote(host.name)} that can supply it${orContact}, at ${formatPosition(position)}. ` +
    `${remedyFor(mover)}, or make ${quote(host.name)} larger.`;
  return [diagnosticAt('error', mover, position, message)];
}
