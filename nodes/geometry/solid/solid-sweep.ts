import { defineNode } from '../../../engine/graph/declaration.ts';
import { onlyCurve } from '../planar/curve-result.ts';
import { SHAPE } from '../ports.ts';
import { BODY_OUTPUTS, bodyResult, WALL_NAME } from './body.ts';
import { describeSweep, PATH_INPUT, SWEEPING, sweepOf } from './sweeping.ts';

export const solidSweep = defineNode({
  type: 'geometry.solid-sweep',
  version: 1,
  label: 'Swept solid',
  help: 'The body that a section makes as it follows a path. On an open path it narrows to a dome at each end.',
  inputs: {
    section: { type: SHAPE, label: 'Section', help: 'One closed curve with no corners.' },
    path: PATH_INPUT,
  },
  outputs: BODY_OUTPUTS,
  parameters: { ...SWEEPING, boundary: WALL_NAME },
  compile({ section, path }, parameters, context) {
    return bodyResult(
      { kind: 'swept', section: onlyCurve(section, 'section'), ...sweepOf(path, parameters) },
      parameters.boundary,
      describeSweep(path, parameters),
      context,
    );
  },
});
