import { type Diagnostic, formatNumber, InputError } from '../../diagnostic.ts';
import type { Pose } from '../../geometry/motion.ts';
import type { OversetGridSpec } from '../grid-spec.ts';
import { buildComponents, joinComponents, placeComponents, posesAt } from '../overset/assemble.ts';
import type { Component } from '../overset/component.ts';
import type { Survey } from '../overset/survey.ts';
import type { OversetGrid } from '../overset-grid.ts';
import { geometriesOf } from '../patch-geometry.ts';
import { Atlas } from './atlas.ts';
import { explainByMotion, findContact } from './collision.ts';
import { MovingSurvey } from './moving-survey.ts';
import { withUnchangedParts } from './unchanged.ts';

function firstError({ diagnostics }: OversetGrid): Diagnostic | undefined {
  return diagnostics.find(({ severity }) => severity === 'error');
}

export function requireValid(grid: OversetGrid, time: number): OversetGrid {
  const fault = firstError(grid);
  if (!fault) return grid;
  throw InputError.from({ ...fault, message: `At t = ${formatNumber(time)}: ${fault.message}` });
}

/**
 * Assembles a moving grid at one time after another. Patches keep their order, layouts and offsets. Each grid has
 * the masks and donors of a full assembly, and no bit of it depends on which others came before it.
 */
export class Reassembly {
  /** How many grids had errors, and so were assembled in full. */
  fallbacks = 0;
  readonly #spec: OversetGridSpec;
  readonly #drawn: Component[];
  #atlas: Atlas | undefined;
  #latest: OversetGrid | undefined;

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
  inPoses(poses: (Pose | undefined)[]): OversetGrid {
    const grid = this.#assemble(poses);
    this.#latest = this.#latest ? withUnchangedParts(grid, this.#latest) : grid;
    return this.#latest;
  }

  #assemble(poses: (Pose | undefined)[]): OversetGrid {
    const spec = this.#spec;
    const components = placeComponents(this.#drawn, poses);
    let survey: Survey | undefined;
    const quick = joinComponents(spec, components, (patches) => {
      this.#atlas ??= new Atlas(
        this.#drawn.map(({ patch }) => patch),
        spec.bridgesGaps,
      );
      survey = new MovingSurvey(geometriesOf(patches), this.#atlas);
      return survey;
    });
    if (!survey || !(firstError(quick) ?? findContact(quick, survey))) return quick;
    this.fallbacks++;
    const grid = joinComponents(spec, placeComponents(this.#drawn, poses));
    const contact = findContact(grid, survey);
    const home = (): OversetGrid =>
      joinComponents(spec, placeComponents(this.#drawn, posesAt(this.#drawn, 0)));
    const causes = contact ? [contact] : explainByMotion(grid, survey, home);
    return { ...grid, diagnostics: [...causes, ...grid.diagnostics] };
  }
}
