import type { NodeDeclaration } from '../engine/graph/declaration.ts';
import { boussinesq } from './coupler/boussinesq.ts';
import { conjugateHeat } from './coupler/conjugate-heat.ts';
import { flowBeam } from './coupler/flow-beam.ts';
import { flowSolid } from './coupler/flow-solid.ts';
import { gasSolid } from './coupler/gas-solid.ts';
import { rigidBodies } from './coupler/rigid-bodies.ts';
import { GEOMETRY_NODES } from './geometry/list.ts';
import { GRID_NODES } from './grid/list.ts';
import { bodyMotion } from './output/body.ts';
import { crossing } from './output/crossing.ts';
import { drift } from './output/drift.ts';
import { errorNorm } from './output/error.ts';
import { force } from './output/force.ts';
import { frames } from './output/frames.ts';
import { line } from './output/line.ts';
import { probe } from './output/probe.ts';
import { solidMotion } from './output/solid-motion.ts';
import { solidTotals } from './output/solid-totals.ts';
import { sphereTotals } from './output/sphere-totals.ts';
import { statistics } from './output/statistics.ts';
import { beam } from './physics/beam.ts';
import { FLOW_NODES } from './physics/flow/list.ts';
import { GAS_NODES } from './physics/gas/list.ts';
import { rigidBody } from './physics/rigid/rigid-body.ts';
import { SCALAR_NODES } from './physics/scalar/list.ts';
import { ELASTICITY_NODES } from './physics/solid/list.ts';
import { adams } from './stepper/adams.ts';
import { bdf } from './stepper/bdf.ts';
import { characteristics } from './stepper/characteristics.ts';
import { eigenmodes } from './stepper/eigenmodes.ts';
import { implicitWave } from './stepper/implicit-wave.ts';
import { modifiedEquation } from './stepper/modified-equation.ts';
import { oneStep } from './stepper/one-step.ts';
import { steady } from './stepper/steady.ts';
import { waveHoltz } from './stepper/waveholtz.ts';
import { sweep } from './study/sweep.ts';
import { switchNode } from './study/switch.ts';

/** In the order of the palette. */
export const NODES: readonly NodeDeclaration[] = [
  ...GEOMETRY_NODES,
  ...GRID_NODES,
  ...FLOW_NODES,
  ...GAS_NODES,
  ...SCALAR_NODES,
  ...ELASTICITY_NODES,
  beam,
  rigidBody,
  boussinesq,
  rigidBodies,
  flowBeam,
  gasSolid,
  flowSolid,
  conjugateHeat,
  adams,
  characteristics,
  oneStep,
  bdf,
  modifiedEquation,
  implicitWave,
  steady,
  waveHoltz,
  eigenmodes,
  frames,
  probe,
  line,
  crossing,
  force,
  sphereTotals,
  solidTotals,
  solidMotion,
  bodyMotion,
  errorNorm,
  drift,
  statistics,
  sweep,
  switchNode,
];
