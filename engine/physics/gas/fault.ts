import { formatNumber } from '../../diagnostic.ts';
import { forEachPoint } from '../../field/region.ts';
import type { Fault } from '../one-step.ts';
import type { GasSpec } from './gas-spec.ts';
import { MOST_REACTION_STEPS } from './kinetics.ts';
import type { GasSetting } from './setting.ts';
import { type Gas, listOf, mapGas } from './variables.ts';

type Finding = Pick<Fault, 'what' | 'remedy'>;

function remedyForVacuum({ flux, slopes }: GasSpec): string {
  const choices = [
    ...(slopes === 'average' || slopes === 'mc' ? ['choose minmod slopes'] : []),
    ...(flux !== 'hlle' ? ['choose the HLLE flux'] : []),
    ...(slopes === 'minmod' ? ['choose no slopes'] : []),
    'refine the grid there',
  ];
  return `Lower the safety factor of the step to 0.5, or else ${choices.join(', or ')}.`;
}

function examine({ spec, law }: GasSetting, gas: Gas<number>): Finding | undefined {
  for (const name of ['density', 'pressure'] as const) {
    if (gas[name] <= 0)
      return { what: `the ${name} was ${formatNumber(gas[name])}`, remedy: remedyForVacuum(spec) };
  }
  if (!listOf(gas).every(Number.isFinite)) {
    const stiff = `If the reaction needed more than ${MOST_REACTION_STEPS} steps of its own, give the stepper a largest step. Otherwise look`;
    return {
      what: 'the state was not finite',
      remedy: `${spec.kinetics ? stiff : 'Look'} in the inflow’s formulas for a density or pressure that is not positive. ${remedyForVacuum(spec)}`,
    };
  }
  if ((law.of(gas).soundSquared as number) > 0) return undefined;
  return {
    what: `the material had no speed of sound, with density ${formatNumber(gas.density)} and pressure ${formatNumber(gas.pressure)},`,
    remedy: 'Its law does not hold in that state. Check its constants, or make the waves weaker.',
  };
}

/** The first point whose state cannot be stepped on. */
export function findFault(setting: GasSetting): Fault | undefined {
  const { space, fields } = setting;
  let fault: Fault | undefined;
  forEachPoint(space.interior(), (index, patch) => {
    if (fault) return;
    const gas = mapGas(fields, ({ data }) => data[index]);
    const finding = examine(setting, gas);
    if (finding)
      fault = { ...finding, position: space.positionOf(patch, index - patch.offset), patchName: patch.name };
  });
  return fault;
}
