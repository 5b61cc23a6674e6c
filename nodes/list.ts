import type { NodeDeclaration } from '../engine/graph/declaration.ts';
import { boussinesq } from './coupler/boussinesq.ts';
import { conjugateHeat } from './coupler/conjugate-heat.ts';
import { flowBeam } from './coupler/flow-beam.ts';
import { flowSolid } from './coupler/flow-solid.ts';
import { gasSolid } from './coupler/gas-solid.ts';
import { rigidBodies } from './coupler/rigid-bodies.ts';
import { SHAPE_NODES } from './geometry/list.ts';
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
import { aderFlow } from './physics/ader-flow.ts';
import { advectionDiffusion } from './physics/advection-diffusion.ts';
import { beam } from './physics/beam.ts';
import { equation } from './physics/equation.ts';
import { exactSolution } from './physics/exact-solution.ts';
import { fixedSlope } from './physics/fixed-slope.ts';
import { fixedValue } from './physics/fixed-value.ts';
import { GAS_NODES } from './physics/gas/list.ts';
import { heatTransport } from './physics/heat-transport.ts';
import { helmholtz } from './physics/helmholtz.ts';
import { incompressibleFlow } from './physics/incompressible-flow.ts';
import { inflow } from './physics/inflow.ts';
import { initialFlow } from './physics/initial-flow.ts';
import { initialValue } from './physics/initial-value.ts';
import { thermalInterface } from './physics/interface.ts';
import { manufacturedFlow } from './physics/manufactured-flow.ts';
import { opening } from './physics/opening.ts';
import { outflow } from './physics/outflow.ts';
import { poisson } from './physics/poisson.ts';
import { rigidBody } from './physics/rigid/rigid-body.ts';
import { slip } from './physics/slip.ts';
import { ELASTICITY_NODES } from './physics/solid/list.ts';
import { spectralFlow } from './physics/spectral/spectral-flow.ts';
import { staggeredFlow } from './physics/staggered/staggered-flow.ts';
import { staggeredSpheres } from './physics/staggered/staggered-spheres.ts';
import { wall } from './physics/wall.ts';
import { wave } from './physics/wave.ts';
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
  ...SHAPE_NODES,
  incompressibleFlow,
  aderFlow,
  staggeredFlow,
  staggeredSpheres,
  spectralFlow,
  wall,
  slip,
  inflow,
  outflow,
  opening,
  initialFlow,
  manufacturedFlow,
  ...GAS_NODES,
  heatTransport,
  advectionDiffusion,
  wave,
  helmholtz,
  poisson,
  equation,
  fixedValue,
  fixedSlope,
  thermalInterface,
  initialValue,
  exactSolution,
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
