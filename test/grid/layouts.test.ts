import { expect, test } from 'vitest';
import { errorsOf, expectValid } from './invariants.ts';
import {
  allOf,
  assemble,
  box,
  clustered,
  component,
  inside,
  outside,
  randomFrom,
  ring,
  shell,
} from './shapes.ts';

/** Set LAYOUTS for a longer search. */
const COUNT = Number(process.env.LAYOUTS ?? 30);

/** Round bodies in a unit box, at least `gap` cells from each other and from its walls, and some just that far. */
function layoutOf(seed: number, dimension: number, gapOf: (layers: number) => number) {
  const random = randomFrom(seed);
  const layers = dimension === 3 ? 1 : 1 + (seed % 3);
  const interpolation = random(0, 1) < 0.5 ? ('explicit' as const) : ('implicit' as const);
  const cells = Math.round(dimension === 3 ? random(22, 28) : layers * random(25, 45));
  const h = 1 / cells;
  const gap = gapOf(layers) * h;
  const [lower, upper] = [0, 1].map((value) => Array(dimension).fill(value));
  const bodies: { centre: number[]; radius: number }[] = [];
  const wanted = random(1, dimension === 3 ? 2 : 5);
  for (let attempt = 0; attempt < 2000 && bodies.length < wanted; attempt++) {
    const [centre, radius] = [lower.map(() => random(0, 1)), random(0.02, 0.15)];
    const clear =
      Math.min(
        inside(lower, upper)(centre),
        ...bodies.map((body) => outside(body.centre, body.radius)(centre)),
      ) - radius;
    if (clear >= gap && clear < 1.3 * gap + h) bodies.push({ centre, radius });
  }
  const components = bodies.flatMap(({ centre, radius }, n) => {
    const outer = radius + (3 * layers + random(1.5, 5)) * h;
    const step = h * random(0.6, 1.2);
    const round = Math.ceil((2 * Math.PI * outer) / step);
    const ratio = random(1, 6);
    const across = Math.ceil(((outer - radius) / step) * Math.sqrt(ratio));
    const priority = Math.floor(random(0, 3));
    if (dimension === 2)
      return [
        component(`ring ${n}`, clustered(ring(centre, radius, outer), ratio), [round, across], priority),
      ];
    const counts = (part: number) =>
      (part === 0 ? [1, 0.33] : [0.42, 0.42]).map((share) => Math.ceil(share * round));
    return shell(centre, radius, outer, 'body -', (4 * Math.PI) / round).map((mapping, part) =>
      component(`shell ${n} ${part}`, clustered(mapping, ratio, 2), [...counts(part), across], priority),
    );
  });
  const walls = Array(2 * dimension)
    .fill('wall')
    .join(' ');
  const background = component(
    'box',
    box(lower, upper, walls),
    lower.map(() => cells),
  );
  const ballVolume = (radius: number) => Math.PI * radius ** dimension * (dimension === 3 ? 4 / 3 : 1);
  return {
    grid: assemble([background, ...components], {
      layers,
      interpolation,
      interpolationWidth: 2 * layers + 1,
    }),
    domain: allOf(inside(lower, upper), ...bodies.map(({ centre, radius }) => outside(centre, radius))),
    volume: bodies.reduce((sum, { radius }) => sum - ballVolume(radius), 1),
  };
}

test.each([
  [2, COUNT / 2],
  [3, COUNT / 30],
])(
  'random bodies in %iD with a resolved gap give a valid grid',
  { timeout: 6000 * COUNT },
  (dimension, count) => {
    const failures: string[] = [];
    for (let seed = 0; seed < count; seed++) {
      const { grid, domain, volume } = layoutOf(seed, dimension, (layers) => 2 * layers + 2);
      if (grid.orphans.length > 0) failures.push(`${seed}: ${grid.diagnostics[0].message}`);
      else expectValid(grid, domain, volume);
    }
    expect(failures).toEqual([]);
  },
);

test('bodies too close to resolve give a valid grid or a located error', { timeout: 6000 * COUNT }, () => {
  let refused = 0;
  for (let seed = 0; seed < COUNT / 2; seed++) {
    const { grid, domain, volume } = layoutOf(seed, 2, (layers) => (seed % 7) * 0.3 * layers);
    const errors = errorsOf(grid);
    if (errors.length === 0) expectValid(grid, domain, volume, 2e-3);
    else refused++;
    for (const { position, node } of errors) expect([position?.length, typeof node]).toEqual([2, 'string']);
  }
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThan(COUNT / 2);
});
