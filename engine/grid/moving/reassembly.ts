import { type Diagnostic, formatNumber, InputError } from '../../diagnostic.ts';
import type { Poses, WallState } from '../../geometry/motion.ts';
import { findCrossedWalls } from '../deforming/crossed-walls.ts';
import { refitted } from '../deforming/refit.ts';
import { longest } from '../deforming/walls.ts';
import type { OversetGridSpec } from '../grid-spec.ts';
import { joinComponents } from '../overset/assemble.ts';
import type { Component } from '../overset/component.ts';
import {
  buildComponents,
  componentsAt,
  deformComponents,
  placeComponents,
  posesAt,
} from '../overset/placing.ts';
import { Survey } from '../overset/survey.ts';
import type { OversetGrid, Patch } from '../overset-grid.ts';
import { geometriesOf } from '../patch-geometry.ts';
import { Atlas } from './atlas.ts';
import { explainByMotion, findContact } from './collision.ts';
import { MovingSurvey } from './moving-survey.ts';
import { withUnchangedParts } from './unchanged.ts';

function firstError({ diagnostics }: OversetGrid): Diagnostic | undefined {
  return diagnostics.find(({ severity }) => severity === 'error');
}

export function requireValid(grid: OversetGrid, time: number): OversetGrid {
  const fault = findCrossedWalls(grid) ?? firstError(grid);
  if (!fault) return grid;
  throw InputError.from({ ...fault, message: `At t = ${formatNumber(time)}: ${fault.message}` });
}

/**
 * Assembles a moving grid at one time after another. Patches keep their order, layouts and offsets. Each grid has
 * the masks and donors of a full assembly, or of that for the `cutAt` of its walls while those still serve. No bit of
 * it depends on which others came before it.
 */
export class Reassembly {
  /** How many grids had errors, and so were assembled in full. */
  fallbacks = 0;
  readonly #spec: OversetGridSpec;
  readonly #drawn: Component[];
  #atlas: Atlas | undefined;
  #latest: OversetGrid | undefined;
  /** The last grid whose holes were cut for its own walls. */
  #cut: OversetGrid | undefined;

  constructor(spec: OversetGridSpec) {
    this.#spec = spec;
    this.#drawn = buildComponents(spec);
  }

  /** Depends on the time alone, and leaves earlier grids as they were. A grid with errors can be shown. */
  at(time: number): OversetGrid {
    return this.inPoses(posesAt(this.#drawn, time));
  }

  /** The same, but throws an InputError with the time and place if the grid cannot be solved on. */
  validAt(time: number): OversetGrid {
    return requireValid(this.at(time), time);
  }

  /** Takes a pose for each patch that moves, in the order of the patches. What is as in the last grid is that object. */
  inPoses(poses: Poses): OversetGrid {
    const grid = poses.some((pose) => pose?.walls) ? this.#deform(poses) : this.#assemble(this.#drawn, poses);
    this.#latest = this.#latest ? withUnchangedParts(grid, this.#latest) : grid;
    return this.#latest;
  }

  #deform(poses: Poses): OversetGrid {
    const shaped = deformComponents(this.#drawn, poses);
    const refit = poses.every((pose) => !pose || pose.walls) ? this.#refit(shaped, poses) : undefined;
    if (refit) return refit;
    this.#cut = this.#assemble(
      shaped,
      withWalls(poses, (wall) => ({ ...wall, cutAt: wall.displacement })),
    );
    return this.#cut;
  }

  #refit(shaped: Component[], poses: Poses): OversetGrid | undefined {
    if (shaped.some(({ folds }) => folds.length > 0)) return undefined;
    if (!this.#cut || !wasCutFor(this.#cut, poses)) {
      const earlier = withWalls(poses, (wall) => ({ ...wall, displacement: wall.cutAt }));
      this.#cut = this.#assemble(deformComponents(this.#drawn, earlier), earlier);
    }
    const patches = placeComponents(this.#spec, shaped, poses).map(({ patch }) => patch);
    return firstError(this.#cut) ? undefined : refitted(this.#cut, patches);
  }

  /** What an atlas knows of a patch holds only while that keeps its shape. */
  #survey(patches: Patch[]): Survey {
    const { bridgesGaps } = this.#spec;
    if (patches.some(({ pose }) => pose?.walls)) return new Survey(geometriesOf(patches), bridgesGaps);
    this.#atlas ??= new Atlas(
      this.#drawn.map(({ patch }) => patch),
      bridgesGaps,
    );
    return new MovingSurvey(geometriesOf(patches), this.#atlas);
  }

  #assemble(shaped: Component[], poses: Poses): OversetGrid {
    const spec = this.#spec;
    const components = placeComponents(spec, shaped, poses);
    let survey: Survey | undefined;
    const quick = joinComponents(spec, components, (patches) => {
      survey = this.#survey(patches);
      return survey;
    });
    if (!survey || !(firstError(quick) ?? findContact(quick, survey))) return quick;
    this.fallbacks++;
    const grid = joinComponents(spec, placeComponents(spec, shaped, poses));
    const contact = findContact(grid, survey);
    const home = (): OversetGrid => joinComponents(spec, componentsAt(spec, this.#drawn, 0));
    const causes = contact ? [contact] : explainByMotion(grid, survey, home);
    return { ...grid, diagnostics: [...causes, ...grid.diagnostics] };
  }
}

function withWalls(poses: Poses, change: (wall: WallState) => WallState): Poses {
  return poses.map((pose) => (pose?.walls ? { ...pose, walls: pose.walls.map(change) } : pose));
}

function wasCutFor({ patches }: OversetGrid, poses: Poses): boolean {
  return patches.every(({ pose }, n) =>
    (pose?.walls ?? []).every((wall, w) => longest(wall.displacement, poses[n]?.walls?.[w].cutAt) === 0),
  );
}
