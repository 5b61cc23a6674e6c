import { InputError } from '../../engine/diagnostic.ts';
import type { SystemSpec } from '../../engine/plan/plan.ts';
import type { StepperSpec } from '../../engine/stepping/spec.ts';

/** Refuses a stepper that cannot follow the system's grids and bodies. */
export function requireFollowable({ models, couplers }: SystemSpec, stepper: StepperSpec): void {
  const motions = models.flatMap(({ grid }) =>
    grid.components.flatMap((component) => component.motions ?? []),
  );
  if (motions.length === 0) return;
  const coupler = couplers.find((candidate) => candidate.kind === 'rigid-bodies');
  const loose = motions.find(({ body }) => body && !coupler?.bodies.some(({ key }) => key === body));
  if (loose) {
    throw new InputError(
      'Nothing moves this body.',
      'Wire it and the fluid into a “Fluid and bodies” coupler, and step that.',
      { node: loose.node },
    );
  }
  if (couplers.some(({ kind }) => kind === 'gas-solid')) return;
  if (models.every(({ kind }) => kind === 'staggered-spheres' || kind === 'ader-flow')) return;
  if (models.every((model) => model.kind === 'gas')) {
    const forced = models.find(({ manufactured }) => manufactured);
    if (!forced) return;
    throw new InputError('A manufactured gas needs grids that stay still.', 'Remove one of the two.', {
      node: forced.node,
      port: 'conditions',
    });
  }
  if (stepper.kind !== 'adams') {
    throw new InputError(
      'This stepper needs grids that stay still.',
      'Remove the motion. Incompressible flow, heat transport and custom equations can move under “Time stepper”, and gases under “Explicit stepper”.',
      { node: stepper.node, port: 'model' },
    );
  }
  const contact = couplers.find(({ kind }) => kind === 'conjugate-heat');
  if (contact)
    throw new InputError('Conjugate heat needs grids that stay still.', 'Remove the motion.', {
      node: contact.node,
    });
  if (
    couplers.some(({ kind }) => kind === 'flow-solid' || kind === 'flow-beam') &&
    !(stepper.scheme === 'semi-implicit' && stepper.corrector)
  ) {
    throw new InputError(
      'This scheme is not the one that the coupling to a structure is built on.',
      'Choose the semi-implicit scheme, with its corrector.',
      { node: stepper.node, parameter: 'scheme' },
    );
  }
  const fitting = coupler?.coupling === 'amp' ? ['semi-implicit'] : ['semi-implicit', 'explicit'];
  if (coupler && !(fitting.includes(stepper.scheme) && stepper.corrector)) {
    throw new InputError(
      'This scheme is not the one that the coupling to rigid bodies is built on.',
      'Choose the semi-implicit scheme, with its corrector.',
      { node: stepper.node, parameter: 'scheme' },
    );
  }
}
