import type { StepSpec } from '../plan/plan.ts';

export interface OneStepSpec {
  kind: 'one-step';
  node: string;
  endTime: number;
  step: StepSpec;
}
