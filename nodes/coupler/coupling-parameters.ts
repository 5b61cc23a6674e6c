import { options } from '../../engine/graph/declaration.ts';
import { positive, when } from '../parameters.ts';

const TRADITIONAL = when('coupling', 'traditional');

/** The choice that every coupler of a fluid to a structure offers. */
export const COUPLING_PARAMETERS = {
  coupling: {
    kind: 'choice',
    label: 'Coupling',
    help: 'The traditional one passes forces and velocities to and fro. It needs a heavy structure, or many sub-iterations.',
    default: 'amp',
    options: options({ amp: 'Added-mass partitioned (AMP)', traditional: 'Traditional' }),
  },
  subIterations: {
    kind: 'number',
    label: 'Sub-iterations',
    help: 'The most further corrections in a step, or 0 for none.',
    default: 0,
    min: 0,
    max: 1000,
    integer: true,
    ...TRADITIONAL,
  },
  relaxation: {
    ...positive('Relaxation', 0.3, 'The share of each new force that a sub-iteration takes.'),
    max: 1,
    ...TRADITIONAL,
  },
  tolerance: {
    ...positive(
      'Tolerance',
      1e-4,
      'Sub-iterations stop when the forces balance to this share of their size.',
    ),
    ...TRADITIONAL,
    advanced: true,
  },
} as const;
