import type { GasModel } from '../../physics/gas/gas-model.ts';
import type { Clock } from '../../physics/model.ts';
import type { Solid } from '../../physics/solid/solid.ts';
import { Contact, type WallRates } from './contact.ts';
import type { GasSolidSpec } from './spec.ts';

const TRADITIONAL_REMEDY =
  'The traditional coupling needs a solid of higher impedance than the gas. Choose the added-mass coupling, a shorter step, or sub-iterations with a smaller relaxation.';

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
  const memory: Record<string, number[]> = {};
  // A checkpoint replaces the lists of the memory, so they are looked up each time.
  const rates = contacts.map(({ wall }, n): WallRates => {
    const [velocity, acceleration] = ['velocity', 'acceleration'].map(
      (rate) => `${rate} of ${spec.interfaces[n].name}`,
    );
    for (const key of [velocity, acceleration]) memory[key] = Array(2 * wall.count).fill(0);
    return {
      get velocity(): number[] {
        return memory[velocity];
      },
      get acceleration(): number[] {
        return memory[acceleration];
      },
    };
  });
  const settle = (step: number): void => {
    for (let n = 0; n < contacts.length; n++) contacts[n].settle(step, rates[n]);
  };
  gas.partner = {
    memory,
    remedy: spec.coupling === 'amp' ? undefined : TRADITIONAL_REMEDY,
    predict: () => {
      for (let n = 0; n < contacts.length; n++) contacts[n].lookAhead(clock.step.value, rates[n]);
    },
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
