import { assembleElements, samplingSpec } from '../elements/assemble.ts';
import { hasMotion, type OversetGridSpec } from '../grid-spec.ts';
import { vertexIndex } from '../layout.ts';
import { type Orphan, type OversetGrid, type Patch, PointKind } from '../overset-grid.ts';
import { copyToImages, layEndToEnd, positionOf } from '../patch.ts';
import { ownGeometries } from '../patch-geometry.ts';
import { joinSpheres } from '../spheres/join-spheres.ts';
import { CauseLog } from './causes.ts';
import { classifyPoints } from './classify.ts';
import type { Component } from './component.ts';
import { backupWarnings, FOLD_REASON, lostGrid, mappingFaults, mismatchWarning } from './findings.ts';
import { cutHoles } from './holes.ts';
import { markPotential } from './neighbourhood.ts';
import { explainOrphans } from './orphans.ts';
import { buildComponents, componentsAt } from './placing.ts';
import { Survey } from './survey.ts';

type Connections = Pick<OversetGrid, 'exchanges' | 'orphans' | 'diagnostics' | 'findings'>;

/**
 * Joins component grids into one overset grid. Bad geometry gives a grid with error diagnostics, which can be
 * shown. Only a specification that is malformed or too large throws, with an InputError.
 */
export function assembleOversetGrid(spec: OversetGridSpec, time = 0): OversetGrid {
  if (spec.elementDegree) return assembleElementGrid(spec, spec.elementDegree);
  const drawn = buildComponents(spec);
  return joinComponents(spec, hasMotion(spec) ? componentsAt(spec, drawn, time) : drawn);
}

function assembleElementGrid(spec: OversetGridSpec, degree: number): OversetGrid {
  const sampled = buildComponents(samplingSpec(spec));
  return sampled.flatMap(mappingFaults).length > 0
    ? joinComponents(spec, sampled)
    : assembleElements(spec, degree, sampled);
}

/** With a `quickSurvey` to go by, it spares the warnings of cell sizes too. */
export function joinComponents(
  spec: OversetGridSpec,
  components: Component[],
  quickSurvey?: (patches: Patch[]) => Survey,
): OversetGrid {
  const patches = components.map(({ patch }) => patch);
  const size = layEndToEnd(patches);
  if (spec.poles) {
    const diagnostics = joinSpheres(spec, components);
    return { spec, dimension: 3, patches, size, exchanges: [], orphans: [], diagnostics };
  }
  const faults = components.flatMap(mappingFaults);
  const connections =
    faults.length > 0 || spec.unjoined
      ? { exchanges: [], orphans: markFolds(components), diagnostics: faults }
      : connect(
          spec,
          components,
          quickSurvey?.(patches) ?? new Survey(ownGeometries(patches), spec.bridgesGaps),
          !quickSurvey,
        );
  return { spec, dimension: spec.dimension, patches, size, ...connections };
}

function connect(
  spec: OversetGridSpec,
  components: Component[],
  survey: Survey,
  judgesSizes: boolean,
): Connections {
  const { geometries } = survey;
  const patches = geometries.map(({ patch }) => patch);
  const cutters = components.flatMap((component, n) => (component.spec.cutsHoles ? [n] : []));
  const findings = patches.map(({ layout }) => new CauseLog(layout.size));
  const holes = geometries.map((_, n) => cutHoles(survey, n, cutters, findings[n]));
  const priorities = components.map((component) => component.spec.priority);
  const classification = classifyPoints(
    spec,
    survey,
    priorities,
    holes.map(({ points }) => points),
    findings,
  );
  const { selections, survivedCutting } = classification;
  const { orphans, diagnostics } = explainOrphans(geometries, findings, classification);
  const lost = geometries.flatMap((geometry, n) => lostGrid(geometry, holes[n], survivedCutting[n]));
  // When a grid is cut away, the orphans of its neighbours are only a consequence.
  const errors = lost.some(({ severity }) => severity === 'error') ? [] : diagnostics;
  const warnings = selections.flatMap((selection, n) => [
    ...(orphans.length === 0 ? backupWarnings(patches[n], findings[n]) : []),
    ...(judgesSizes ? mismatchWarning(geometries, n, selection) : []),
  ]);
  return {
    exchanges: selections.flatMap(({ donors }, receiver) => donors.exchanges(receiver, patches)),
    orphans,
    diagnostics: [...errors, ...lost, ...warnings],
    findings,
  };
}

/** Leaves every grid whole and unconnected, with its folded points shown as orphans. */
function markFolds(components: Component[]): Orphan[] {
  return components.flatMap(({ patch, folds }, n) => {
    markPotential(patch, []);
    for (const point of folds) patch.mask[point] = PointKind.orphan;
    copyToImages(patch.mask, patch);
    return folds.map((point) => ({
      patch: n,
      index: vertexIndex(patch.layout, point),
      position: positionOf(patch, point),
      reason: FOLD_REASON,
    }));
  });
}
