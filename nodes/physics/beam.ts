import { formatNumber, InputError } from '../../engine/diagnostic.ts';
import { evaluate } from '../../engine/expression/evaluate.ts';
import { defineNode, options } from '../../engine/graph/declaration.ts';
import { BEAM_VARIABLE, type BeamEnd, type BeamSpec, frameOf } from '../../engine/physics/beam/beam-spec.ts';
import { formula, nonNegative, positive, vector, when } from '../parameters.ts';
import { beamGrid } from './beam-grid.ts';
import { MODEL_OUTPUT, modelResult } from './model.ts';

const MASSES_CHECKED = 200;

const ENDS: Record<BeamEnd, string> = {
  clamped: 'Clamped',
  pinned: 'Pinned',
  sliding: 'Sliding',
  free: 'Free',
};

function endCondition(label: string, initial: BeamEnd) {
  const help =
    'A clamp holds the deflection and the slope, a pin only the deflection, and a slider only the slope.';
  return { kind: 'choice', label, help, default: initial, options: options(ENDS) } as const;
}

function requireMass({ mass }: Pick<BeamSpec, 'mass'>, length: number): void {
  for (let n = 0; n <= MASSES_CHECKED; n++) {
    const place = (n * length) / MASSES_CHECKED;
    const value = evaluate(mass, { [BEAM_VARIABLE]: place });
    if (value > 0 && value < Infinity) continue;
    throw new InputError(
      `The mass is ${formatNumber(value)} at s = ${formatNumber(place)}.`,
      'Make it positive all along the beam, however small.',
      { parameter: 'mass' },
    );
  }
}

export const beam = defineNode({
  type: 'physics.beam',
  version: 1,
  label: 'Beam',
  help: 'A thin wall in 2D that bends: a membrane, a diaphragm or a flap. It is straight at rest, and deflects by w to the left of its line. The model is linear, and right for small slopes.',
  equations: ['m ∂²w/∂t² = −K₀w + T ∂²w/∂s² − EI ∂⁴w/∂s⁴ − K₁ ∂w/∂t + T₁ ∂³w/∂s²∂t + f'],
  reference:
    'Li, Henshaw, Banks, Schwendeman and Main, A stable partitioned FSI algorithm for incompressible flow and deforming beams',
  inputs: {},
  outputs: MODEL_OUTPUT,
  parameters: {
    start: vector('Start', [0, 0], 'The end of its centre line from which s is measured.'),
    end: vector('End', [1, 0], 'The other end. A rounded tip may reach beyond it.'),
    atStart: endCondition('At the start', 'clamped'),
    atEnd: endCondition('At the end', 'clamped'),
    thickness: nonNegative(
      'Thickness',
      0,
      'How thick it is drawn. A fluid meets it where the fluid’s walls are drawn, and they turn with its sections.',
    ),
    roundedTips: {
      kind: 'switch',
      label: 'Rounded tips',
      help: 'Draws a half circle beyond each free end, to fill a fluid’s wall of that shape. It adds no mass.',
      default: false,
    },
    mass: {
      ...formula(
        'Mass',
        0.1,
        'm, for each unit of length: the density times the thickness. It may vary with s.',
      ),
      variables: [BEAM_VARIABLE],
    },
    stiffness: nonNegative('Bending stiffness', 1, 'EI: Young’s modulus times the moment of the section.'),
    tension: nonNegative('Tension', 0, 'T, as of a string or a membrane.'),
    spring: nonNegative('Spring', 0, 'K₀ pulls each part back to the line, as hoop stress does in a tube.'),
    damping: nonNegative('Damping', 0, 'K₁ slows all modes alike.'),
    tensionDamping: nonNegative('Tension damping', 0, 'T₁ slows short waves most.'),
    deflection: {
      ...formula(
        'Initial deflection',
        0,
        'A formula of s and t. Its value and its rate at t = 0 start the run.',
      ),
      variables: [BEAM_VARIABLE, 't'],
    },
    manufactured: {
      kind: 'switch',
      label: 'Manufactured',
      help: 'Replaces the load by one that makes that formula the solution at all times. It must meet the end conditions.',
      default: false,
      advanced: true,
    },
    load: {
      ...formula(
        'Load',
        0,
        'A force f on each unit of length, beside that of any fluid. A formula of s and t.',
      ),
      variables: [BEAM_VARIABLE, 't'],
      ...when('manufactured', false),
    },
    elements: {
      kind: 'number',
      label: 'Elements',
      help: 'The cells along it. They need not match a fluid’s.',
      default: 20,
      min: 4,
      max: 2000,
      integer: true,
    },
    discretisation: {
      kind: 'choice',
      label: 'Discretisation',
      help: 'Cubic elements are of fourth order, and centred differences of second.',
      default: 'hermite',
      options: options({ hermite: 'Hermite elements', differences: 'Finite differences' }),
      advanced: true,
    },
    stepping: {
      kind: 'choice',
      label: 'Stepping',
      help: 'Newmark’s scheme is implicit, and stable at any step. Leapfrog with a corrector is explicit, and needs very short steps on a stiff beam.',
      default: 'newmark',
      options: options({ newmark: 'Newmark', leapfrog: 'Leapfrog and Adams-Moulton' }),
      advanced: true,
    },
    stepsPerPeriod: {
      ...positive(
        'Steps a period',
        20,
        'An automatic step gives at least this many to the period, in vacuum, of half a wave along the beam. Strong damping shortens it too.',
      ),
      ...when('stepping', 'newmark'),
      advanced: true,
    },
  },
  compile(
    _inputs,
    { atStart, atEnd, stepping, stepsPerPeriod, roundedTips, ...parameters },
    { node, label },
  ) {
    const { length } = frameOf(parameters);
    if (!(length > 0))
      throw new InputError('The beam ends where it starts.', 'Move one end.', { parameter: 'end' });
    requireMass(parameters, length);
    const spec: Omit<BeamSpec, 'grid'> = {
      kind: 'beam',
      node,
      ...parameters,
      ends: [atStart, atEnd],
      stepping: stepping === 'newmark' ? { kind: stepping, stepsPerPeriod } : { kind: stepping },
    };
    const grid = beamGrid(spec, label, roundedTips);
    const summary = `${formatNumber(length)} long, ${atStart === atEnd ? atStart : `${atStart} and ${atEnd}`}`;
    return { ...modelResult({ ...spec, grid }, summary), preview: grid };
  },
});
