import { countOf } from '../../engine/expression/wording.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { SOLUTION_INPUT } from './sampling.ts';

const SHOWN_FIELD = { kind: 'field', default: '', optional: true, viewOnly: true } as const;

export const frames = defineNode({
  type: 'output.frames',
  version: 1,
  label: 'Frames',
  help: 'Keeps all fields at even intervals of time, to watch during the run and play back after it. It also says how the viewer first shows them.',
  inputs: SOLUTION_INPUT,
  outputs: {},
  parameters: {
    count: {
      kind: 'number',
      label: 'Count',
      help: 'How many to keep. More make a smoother film and a larger project.',
      default: 80,
      min: 1,
      max: 100_000,
      integer: true,
    },
    field: {
      ...SHOWN_FIELD,
      label: 'Opens on',
      help: 'The field that the viewer shows until you choose another there.',
    },
    lines: {
      kind: 'choice',
      label: 'Lines',
      help: 'What the viewer draws over the field.',
      default: 'none',
      options: options({
        none: 'None',
        streamlines: 'Streamlines',
        arrows: 'Arrows',
        contours: 'Contour lines',
      }),
      viewOnly: true,
    },
    whole: {
      kind: 'switch',
      label: 'Whole domain',
      help: 'Fits the view and the colours to the whole domain, however small its bodies are.',
      default: false,
      advanced: true,
      viewOnly: true,
    },
    upward: {
      kind: 'choice',
      label: 'Upward',
      help: 'The axis that points up in a 3D view. The slice that is shown stands upright.',
      default: 'y',
      options: options({ y: 'y', z: 'z' }),
      advanced: true,
      viewOnly: true,
    },
    zoom: {
      kind: 'number',
      label: 'Zoom',
      help: 'Magnifies the fitted view about its middle.',
      default: 1,
      min: 1,
      max: 1000,
      range: [1, 10],
      advanced: true,
      viewOnly: true,
    },
    solidField: {
      ...SHOWN_FIELD,
      label: 'Solid opens on',
      help: 'The field shown on a solid or a beam that lies beside a fluid.',
      advanced: true,
    },
    gradient: {
      kind: 'switch',
      label: 'Gradient',
      help: 'Shows the magnitude of the gradient of the field that is chosen above, such as the speed of a potential flow.',
      default: false,
      advanced: true,
      viewOnly: true,
    },
    levels: {
      kind: 'switch',
      label: 'Refinement levels',
      help: 'Outlines the patches of adaptive refinement.',
      default: true,
      advanced: true,
      viewOnly: true,
    },
  },
  compile(_inputs, { count }, { node, label }) {
    return {
      outputs: {},
      records: [{ kind: 'frames', node, label, count }],
      summary: countOf(count, 'frame'),
    };
  },
});
