import { InputError } from '../../engine/diagnostic.ts';
import { countOf } from '../../engine/expression/wording.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { splitPath, TOP } from '../../engine/graph/sheets.ts';
import { SWEEP_TYPE, splitList } from '../../engine/graph/sweep.ts';
import { sweepPoints } from '../../engine/study/points.ts';

export const sweep = defineNode({
  type: SWEEP_TYPE,
  version: 1,
  label: 'Parameter sweep',
  help: 'Runs the whole graph once for each set of values, and plots the measures. It needs no wires. Points that are already done are not run again.',
  inputs: {},
  outputs: {},
  parameters: {
    vary: {
      kind: 'lists',
      label: 'Vary',
      help: 'A list, as in 5, 10, 20, or a range: 0 to 1 by 0.1, or 0 to 1 in 11, or 1 to 100 in 5 log.',
      default: [],
    },
    table: {
      kind: 'table',
      label: 'Table',
      help: 'Points from a CSV file: a row for each, under the names of graph parameters.',
      default: [],
    },
    combine: {
      kind: 'choice',
      label: 'Combine',
      help: 'How several lists, or lists and a table, make points.',
      default: 'product',
      options: options({ product: 'Every combination', together: 'First with first, and so on' }),
    },
    across: {
      kind: 'text',
      label: 'Plot against',
      help: 'A varied parameter, a measure, cpuSeconds or points. Empty takes the parameter with the most values.',
      default: '',
      singleLine: true,
      advanced: true,
    },
    measures: {
      kind: 'text',
      label: 'Plotted measures',
      help: 'Their names, with commas between. Empty plots all.',
      default: '',
      singleLine: true,
      advanced: true,
    },
    logX: {
      kind: 'switch',
      label: 'Logarithmic x',
      help: 'How the plots open.',
      default: false,
      advanced: true,
    },
    logY: {
      kind: 'switch',
      label: 'Logarithmic y',
      help: 'How the plots open.',
      default: false,
      advanced: true,
    },
  },
  compile(_inputs, { vary, table, combine, across, measures, logX, logY }, { node, scope }) {
    if (splitPath(node)[0] !== TOP)
      throw new InputError('A sweep runs the whole graph, so it cannot be in a group.', 'Move it out.');
    const { parameters, points } = sweepPoints(vary, table, combine, scope);
    const plot = { across: across.trim(), measures: splitList(measures), isLogX: logX, isLogY: logY };
    return {
      outputs: {},
      sweep: { parameters, points, plot },
      summary: points.length > 0 ? countOf(points.length, 'point') : 'Nothing is varied yet',
    };
  },
});
