import { defineNode, type PortType } from '../../engine/graph/declaration.ts';
import { ANY_TYPE } from '../../engine/graph/ports.ts';
import { SWITCH } from '../../engine/graph/sheets.ts';

const ANYTHING: PortType<unknown> = { name: ANY_TYPE, label: 'Any', help: 'The type of what is wired in.' };

export const switchNode = defineNode({
  type: SWITCH.type,
  version: 1,
  label: 'Switch',
  help: 'Hands on one of several alternatives: shapes, grids, models or whole solutions. What serves only the others is left out of the run. To compare them, make the choice a graph parameter and sweep it.',
  inputs: {
    [SWITCH.input]: {
      type: ANYTHING,
      label: 'Alternatives',
      help: 'All of one type. They are numbered from 1 in this order, and named after the nodes that they come from.',
      multiple: true,
    },
  },
  outputs: { [SWITCH.output]: { type: ANYTHING, label: 'Chosen', help: 'The alternative of that number.' } },
  parameters: {
    choice: {
      kind: 'number',
      label: 'Choice',
      help: 'The number of the alternative to take.',
      default: 1,
      min: 1,
      integer: true,
    },
  },
  compile() {
    throw new Error('Wires are led through a switch before any node compiles.');
  },
});
