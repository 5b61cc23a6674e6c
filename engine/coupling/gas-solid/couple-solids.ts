import type { GasModel } from '../../physics/gas/gas-model.ts';
import type { Clock } from '../../physics/model.ts';
import type { Solid } from '../../physics/solid/solid.ts';
import { Contact } from './contact.ts';
import type { GasSolidSpec } from './spec.ts';

/**
 * Banks, Henshaw, Kapila and Schwendeman, "An added-mass partition algorithm for fluid-structure interactions of
 * compressible fluids and nonlinear solids". Each model takes its step alone, interface points included. These are
 * then given common values, and each model fills its ghosts as for a moving wall or a loaded surface.
 */
export function coupleSolidsToGas(
  spec: GasSolidSpec,
  gas: GasModel,
  solidOf: (node: string) => Solid,
  clock: Clock,
): void {
  const contacts = spec.interfaces.map(
    ({ name, solid }) => new Contact(spec, name, gas, solidOf(solid), clock),
  );
  const models = [gas, ...new Set(spec.interfaces.map(({ solid }) => solidOf(solid)))];
  gas.walls = contacts.map(({ wall }) => wall);
  const keys = spec.interfaces.map(({ name }) => `velocity of ${name}`);
  const memory = Object.fromEntries(
    contacts.map(({ wall }, n): [string, number[]] => [keys[n], Array(2 * wall.count).fill(0)]),
  );
  const settle = (step: number): void => {
    for (let n = 0; n < contacts.length; n++) contacts[n].settle(step, memory[keys[n]]);
  };
  gas.partner = {
    memory,
    start: () => {
      // They were completed as if each stood alone, which has changed their values on the interface.
      for (const model of models) model.scheme().initialise();
      for (const contact of contacts) contact.extendSolid();
      settle(0);
      for (const model of models) model.scheme().constrain();
    },
    correct: () => settle(clock.step.value),
  };
}
