import { describe, expect, test } from 'vitest';
import { gasGraph, recordGas } from '../../host/verify/gas-graph.ts';
import { alongTube, OPEN_ENDS, tube } from '../../host/verify/gas-tube.ts';
import { component, overset, unitDisk, unitSquare } from '../../host/verify/grids.ts';
import { AIR, EXPLOSIVE, HELIUM, PRODUCTS } from '../../host/verify/multi-material-euler/materials.ts';
import { CHAIN_BRANCHING, ONE_STEP } from '../../host/verify/reactive-euler-amr/mixtures.ts';
import { complaintOf, measureGraph, runGraph } from '../../host/verify/run-graph.ts';
import { example, findings, orderOf } from './support.ts';

const error = (field, exact) => ['error', { field, against: 'formula', exact }];
const HELD = ['gas-inflow', { boundaries: ['wall'] }];
const OPEN = ['gas-outflow', { boundaries: ['inlet', 'outlet'] }];
const worst = (run, node) => Math.max(...run.series(node));

const twistedBox = (graph) => {
  const mapping = graph.add('geometry.formula-mapping', {
    dimension: '3',
    x: 'r1 + 0.1*sin(3*r2 + 2*r3)',
    y: 'r3 + 0.1*sin(4*r1*r2)',
    z: 'r2 + 0.1*cos(3*r1 + r3^2)',
  });
  return overset(graph, [component(graph, mapping, [8, 8, 8])]);
};

describe('accuracy', () => {
  test('a uniform stream stays uniform on a twisted, left-handed grid', async () => {
    const run = await recordGas({
      grid: twistedBox,
      conditions: [HELD, ['initial-gas', { velocity: [1, -2, 0.5] }]],
      stepper: { endTime: 0.3 },
      outputs: { p: error('p', 1), v: error('v', -2) },
    });
    expect(Math.max(worst(run, 'p'), worst(run, 'v'))).toBeLessThan(1e-13);
  });

  test('a gas that turns along a curved wall converges at second order', async () => {
    const errorWith = async (type, cells) => {
      const run = await recordGas({
        grid: (graph) =>
          overset(graph, [
            component(graph, graph.add('geometry.annulus', { outer: 'wall', outerRadius: 1 }), [
              4 * cells,
              cells / 2,
            ]),
          ]),
        gas: { slopes: 'average' },
        conditions: [[type], ['initial-gas', { velocity: ['-y', 'x'], pressure: '1 + (x^2 + y^2)/2' }]],
        stepper: { endTime: 0.3 },
        outputs: { p: error('p', '1 + (x^2 + y^2)/2') },
      });
      return run.final('p');
    };
    expect(await orderOf(20, (cells) => errorWith('gas-wall', cells))).toBeGreaterThan(1.7);
    expect(await errorWith('gas-symmetry', 20)).toBeGreaterThan(3 * (await errorWith('gas-wall', 20)));
  });

  test('reaction and transport together converge at second order', async () => {
    const exact = {
      density: '1 + sin(3*x - t)/5',
      velocity: ['1 + cos(2*x + t)/3', 0],
      pressure: '0.9 + sin(2*x + 3*t)/10',
      fraction: '0.3 + sin(4*x - t)/10',
      radical: '0.3 + cos(3*x + t)/10',
    };
    const order = await orderOf(30, async (cells) => {
      const run = await recordGas({
        grid: tube(0, 1, cells, { right: 'inlet' }),
        gas: { slopes: 'average' },
        kinetics: CHAIN_BRANCHING,
        conditions: [['gas-inflow'], ['manufactured-gas', exact]],
        stepper: { endTime: 0.3 },
        outputs: { radical: ['error', { field: 'radical' }] },
      });
      return run.final('radical');
    });
    expect(order).toBeGreaterThan(1.8);
  });

  test.each(['roe', 'hllc', 'hlle'])('the %s flux opens a sonic expansion', async (flux) => {
    const run = await recordGas({
      grid: tube(0, 1, 100),
      gas: { flux, slopes: 'none' },
      conditions: [
        OPEN,
        ['initial-gas', { density: 0.125, pressure: 0.1 }],
        ['gas-region', { where: 'x < 0.3', velocity: [0.75, 0] }],
      ],
      stepper: { endTime: 0.2 },
      outputs: { fan: ['line', { field: 'density', ...alongTube(0, 1, 101) }] },
    });
    const fan = run.stretch('fan', 0.2, 0.4);
    expect(Math.max(...fan.slice(1).map((density, n) => fan[n] - density))).toBeLessThan(0.08);
    expect(run.stretch('fan', 0.45, 0.46)[0]).toBeCloseTo(0.5799, 1);
  });

  test('a shock in a JWL material runs at the speed that its jump conditions give', async () => {
    const graph = {
      grid: tube(0, 1, 100),
      material: PRODUCTS,
      conditions: [
        ...OPEN_ENDS,
        ['initial-gas', { density: 1.1, pressure: 0.02 }],
        ['shock', { mach: 1.6, position: [0.2, 0] }],
      ],
      stepper: { endTime: 0.5 },
      outputs: {
        inlet: ['probe', { field: 'p', position: [0, 0] }],
        behind: ['probe', { field: 'p', position: [0.4, 0] }],
      },
    };
    const run = await recordGas(graph);
    expect(run.final('inlet')).toBeGreaterThan(0.1);
    expect(run.final('behind') / run.final('inlet')).toBeCloseTo(1, 2);
  });
});

describe('robustness', () => {
  test.each([
    ['a vacuum opens', { pressure: 0.4, velocity: ['if(x < 0.5, -20, 20)', 0] }, 0.02],
    ['gas runs into a vacuum', { density: 'if(x < 0.3, 1, 1e-10)', pressure: 'if(x < 0.3, 1, 1e-10)' }, 0.1],
    [
      'the pressure jumps by 1e9',
      { density: 'if(x < 0.3, 1, 1e-3)', pressure: 'if(x < 0.3, 0.067, 6.7e-11)' },
      0.6,
    ],
    [
      'a shock of Mach 1000 runs',
      {
        pressure: 'if(x < 0.2, 1166666.5, 1)',
        density: 'if(x < 0.2, 5.99997, 1)',
        velocity: ['if(x < 0.2, 986.012, 0)', 0],
      },
      5e-4,
    ],
    ['cold streams collide', { pressure: 1e-6, velocity: ['-sign(x - 0.5)', 0] }, 0.6],
  ])('density and pressure stay positive where %s', async (_, initial, endTime) => {
    const line = (field) => ['line', { field, ...alongTube(0, 1, 51) }];
    const run = await recordGas({
      grid: tube(0, 1, 50),
      conditions: [OPEN, ['initial-gas', initial]],
      stepper: { endTime },
      outputs: { p: line('p'), density: line('density') },
    });
    expect(Math.min(...run.series('p', 'minimum'), ...run.series('density', 'minimum'))).toBeGreaterThan(0);
  });

  test.each([
    ['two JWL materials', EXPLOSIVE, PRODUCTS, [0.9, 1.1], 0.02],
    ['gases of unlike temperatures', AIR, HELIUM, [1, 1000], 1],
    ['hot and cold air', AIR, undefined, [1, 1000], 1],
  ])('a sharp contact between %s stays at rest', async (_, material, second, densities, pressure) => {
    const run = await recordGas({
      grid: tube(0, 1, 10, { left: 'periodic', right: 'periodic' }),
      material,
      second,
      conditions: [
        ['initial-gas', { density: densities[0], pressure, velocity: ['1e-8*sin(2*pi*x + 1)', 0] }],
        ['gas-region', { where: 'x > 0.52', density: densities[1], pressure, fraction: second ? 1 : 0 }],
      ],
      stepper: { endTime: 30 },
      outputs: { u: error('u', 0) },
    });
    expect(worst(run, 'u')).toBeLessThan(1e-7);
  });

  test('a negative pressure stops the run with its place and a remedy', async () => {
    const { status, diagnostics } = await runGraph(
      gasGraph({
        grid: tube(0, 1, 50),
        conditions: [OPEN, ['initial-gas', { pressure: 'if(x < 0.49, 1000, 0.01)' }]],
        stepper: { endTime: 1, step: 'fixed', stepSize: 0.01 },
      }),
    );
    expect(status).toBe('failed');
    expect(diagnostics[0].message).toMatch(
      /step 1\): the (density|pressure) was -.* at \(0\.48, 0\).*above the stability limit/,
    );
    expect(diagnostics[0].position[0]).toBeCloseTo(0.48);
  });

  test('a reaction too stiff for the integrator stops the run', async () => {
    const graph = gasGraph({
      grid: unitSquare(4),
      kinetics: ['one-step-kinetics', { rate: 1e6 }],
      conditions: [['gas-wall']],
      stepper: { endTime: 1 },
    });
    expect(await complaintOf(graph)).toMatch(/not finite at .* give the stepper a largest step/);
  });
});

describe('drift', () => {
  const blast = (grid, more = {}) =>
    recordGas({
      grid,
      conditions: [['gas-wall'], ['gas-region', { where: '(x - 0.3)^2 + (y - 0.2)^2 < 0.1', pressure: 3 }]],
      stepper: { endTime: 0.6 },
      outputs: { drift: ['drift'] },
      ...more,
    });

  test('is round-off on one closed grid, while fuel burns', async () => {
    const run = await blast(unitSquare(16), { kinetics: ONE_STEP });
    expect(Math.abs(run.final('drift', 'mass')) + Math.abs(run.final('drift', 'energy'))).toBeLessThan(1e-13);
  });

  test('is small but not zero across an overlap', async () => {
    const size = Math.abs((await blast(unitDisk(1 / 14))).final('drift', 'mass'));
    expect(size).toBeGreaterThan(1e-6);
    expect(size).toBeLessThan(5e-3);
  });

  test('leaves out a wave that leaves through an inflow', async () => {
    const run = await recordGas({
      grid: tube(0, 1, 100),
      conditions: [...OPEN_ENDS, ['gas-region', { where: 'x > 0.2', density: 2, pressure: 2 }]],
      stepper: { endTime: 0.5 },
      outputs: { drift: ['drift'], inlet: ['probe', { field: 'p', position: [0.05, 0] }] },
    });
    expect(run.final('inlet')).toBeGreaterThan(1.3);
    expect(Math.abs(run.final('drift', 'mass'))).toBeLessThan(2e-3);
  });

  test('leaves out what flows in', async () => {
    const run = await recordGas({
      grid: tube(0, 1, 100),
      conditions: [...OPEN_ENDS, ['shock', { mach: 3, position: [0.1, 0] }]],
      stepper: { endTime: 0.2 },
      outputs: { drift: ['drift'] },
    });
    expect(Math.abs(run.final('drift', 'mass')) + Math.abs(run.final('drift', 'energy'))).toBeLessThan(1e-4);
  });
});

describe('bad input', () => {
  const problem = { grid: unitSquare(4), stepper: { endTime: 1 } };
  test.each([
    [{ conditions: [['initial-gas', { density: 0 }]] }, /density is 0/],
    [
      { conditions: [['initial-gas', { pressure: '0.6 - x' }]] },
      /cannot start: the pressure was -0.15 at \(0.75, 0\)/,
    ],
    [{ conditions: [['gas-region', { fraction: 1 }]] }, /no use for a fraction/],
    [{ conditions: [['detonation']] }, /needs a gas that reacts/],
    [
      { conditions: [['detonation'], ['initial-gas', { fraction: 1 }]], kinetics: ONE_STEP },
      /no heat to release/,
    ],
    [{ conditions: [['shock'], ['shock']] }, /start a wave/],
    [{ conditions: [['shock', { direction: [0, 0] }]] }, /has no direction/],
    [{ conditions: [], second: HELIUM, kinetics: ONE_STEP }, /Only a single ideal gas can react/],
  ])('%j is refused', async (change, message) => {
    const graph = gasGraph({ ...problem, ...change, conditions: [['gas-wall'], ...change.conditions] });
    expect(await complaintOf(graph)).toMatch(message);
  });

  test('another stepper names the right one', () => {
    const graph = gasGraph({ ...problem, conditions: [['gas-wall']] });
    Object.assign(
      graph.nodes.find(({ id }) => id === 'stepper'),
      { type: 'stepper.adams' },
    );
    expect(findings(graph)[0].message).toMatch(/cannot solve a compressible gas.*Explicit stepper/);
  });
});

/** The exact pressure and velocity after a shock in gas with rho = p = 1 meets another gas. */
function afterImpact({ mach, gammaLeft: g, gammaRight, densityRight }) {
  const [density, pressure] = [
    ((g + 1) * mach ** 2) / ((g - 1) * mach ** 2 + 2),
    1 + (2 * g * (mach ** 2 - 1)) / (g + 1),
  ];
  const gain = (p, gamma, rho, from) =>
    p > from
      ? (p - from) * Math.sqrt(2 / (rho * ((gamma + 1) * p + (gamma - 1) * from)))
      : ((2 * Math.sqrt((gamma * from) / rho)) / (gamma - 1)) *
        ((p / from) ** ((gamma - 1) / (2 * gamma)) - 1);
  let [low, high] = [1, 100 * pressure];
  for (let n = 0; n < 60; n++) {
    const p = (low + high) / 2;
    if (gain(p, gammaRight, densityRight, 1) + gain(p, g, density, pressure) > gain(pressure, g, 1, 1))
      high = p;
    else low = p;
  }
  return { pressure: low, velocity: gain(low, gammaRight, densityRight, 1) };
}

describe('examples', () => {
  const run = (name, overrides) => measureGraph(example(name), { overrides });

  test.each([
    { mach: 3, gammaLeft: 1.4, gammaRight: 1.67, densityRight: 0.138 },
    { mach: 1.5, gammaLeft: 1.67, gammaRight: 1.25, densityRight: 5, resolution: 1 },
  ])('shock-interface solves the Riemann problem for %j', async (values) => {
    const { pressure, velocity } = await run('shock-interface', { levels: 0, resolution: 0.6, ...values });
    expect(Math.abs(pressure / afterImpact(values).pressure - 1)).toBeLessThan(0.02);
    expect(Math.abs(velocity / afterImpact(values).velocity - 1)).toBeLessThan(0.02);
  });

  test('hot-spot has the radial solution’s front', async () => {
    const { frontRadius } = await run('hot-spot', { endTime: 1.6, resolution: 0.3, levels: 0 });
    expect(Math.abs(frontRadius - 0.392)).toBeLessThan(0.015);
  });

  test('supersonic-cylinder has Rayleigh’s pressure at the nose, and a standoff near Billig’s', async () => {
    const { standoff, nosePressure } = await run('supersonic-cylinder', {
      mach: 5,
      resolution: 0.3,
      endTime: 3,
    });
    expect(Math.abs(nosePressure / 32.65 - 1)).toBeLessThan(0.05);
    expect(Math.abs(standoff / 0.465 - 1)).toBeLessThan(0.1);
  });
});
