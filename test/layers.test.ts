import { globSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { expect, test } from 'vitest';

const ENGINE = join(import.meta.dirname, '../engine');

/** From the bottom up, as docs/architecture.md has them. The files directly in the engine lie below them all. */
const LAYERS = [
  'expression/',
  'kernel/',
  'linear/',
  'import/',
  'geometry/',
  'grid/',
  'plan/events.ts',
  'field/',
  'physics/',
  'coupling/',
  'stepping/',
  'refinement/',
  'output/',
  'plan/',
  'chart/',
  'graph/',
  'study/',
  'export/',
];

/** The folders of one model or coupler. Rigid bodies, and what the fluids share, serve several. */
const PARTICULAR = /^physics\/(?!rigid\/|fluid\/)[^/]+\/|^coupling\//;
const MAY_KNOW_MODELS =
  /^physics\/[^/]+\/|^(coupling|output|plan)\/|^stepping\/(wave\/|harmonic\/|(bdf|characteristics|spec)\.ts)/;

const files = globSync('**/*.ts', { cwd: ENGINE }).map((file) => file.replaceAll(sep, '/'));
const imports = files.flatMap((file) =>
  Array.from(
    readFileSync(join(ENGINE, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g),
    ([, path]) => [file, posix.join(posix.dirname(file), path)],
  ),
);
const layerOf = (file: string) => LAYERS.findIndex((start) => file.startsWith(start));

test('each folder of the engine has a layer, and imports from none above it', () => {
  expect(files.filter((file) => file.includes('/') && layerOf(file) < 0)).toEqual([]);
  expect(imports).toContainEqual(['field/space.ts', 'kernel/runtime.ts']);
  expect(imports.filter(([file, target]) => layerOf(target) > layerOf(file))).toEqual([]);
});

test('the shared core knows no particular model or coupler', () => {
  expect(imports.filter(([file, target]) => PARTICULAR.test(target) && !MAY_KNOW_MODELS.test(file))).toEqual(
    [],
  );
});
