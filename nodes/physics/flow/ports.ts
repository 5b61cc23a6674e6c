import { FLOW_CONDITION } from '../../ports.ts';

export const FLOW_CONDITION_OUTPUT = {
  condition: { type: FLOW_CONDITION, label: 'Condition', help: 'For the conditions of a flow.' },
};
