import { describe, expect, test } from 'vitest';
import { isSingleReading, plotsOf, suitsLogarithm, valueAt } from '../../engine/chart/curves.ts';
import { logarithmicRange, settledRange, spanOf } from '../../engine/chart/plot-range.ts';
import { MOST_BYTES } from '../../engine/import/table-dialect.ts';
import { readReferenceTable } from '../../renderer/plots/reference-table.ts';

const read = (text) => readReferenceTable(typeof text === 'string' ? new TextEncoder().encode(text) : text);
const TABLE = [
  { name: 't', values: [0, 0.5, 1] },
  { name: 'drag', values: [1234.5, -0.002, 3] },
];
const CLEAN = 't,drag\n0,1234.5\n0.5,-0.002\n1,3\n';

describe('reference tables', () => {
  test.each([
    ['clean', CLEAN],
    ['Windows, with a byte-order mark', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['semicolons and decimal commas', 'sep=;\nt;drag\n0;1.234,5\n0,5;-2,0E-3\n1;3\n'],
    ['decimal commas in quotes', 't,drag\n0,"1234,5"\n"0,5","-0,002"\n1,3'],
    ['grouped thousands', '"t","drag"\n0,"1,234.5"\n0.5,−0.002\n1,3'],
    [
      'a title, blank rows and a total',
      'Case 2,,\n,,\nt,drag,\n0,1234.5,\n,,\n0.5,-0.002,\n1,3,\nTotal,1237.498,\n',
    ],
    [
      'aligned columns under a comment',
      '# measured\n#  t   drag\n  0   1.2345D+03\n  .5  -2e-3\n# pause\n  1.  3\n',
    ],
    ['spaces and decimal commas', 't drag\n0 1234,5\n0,5 -0,002\n1 3'],
    ['a data frame’s row numbers', ',t,drag\n0,0,1234.5\n1,0.5,-0.002\n2,1,3'],
    ['remarks, and a repeated header', 't,note,drag\n0,"a, b",1234.5\nt,note,drag\n0.5,,-0.002\n1,c,3'],
  ])('%s', (_, text) => expect(read(text)).toEqual(TABLE));

  test('gaps stay gaps, units join their names, and columns without names are numbered', () => {
    expect(read('y,a,b\n[m],[N],-\n1,,5\n2,3,#N/A\n3,4,6')).toEqual([
      { name: 'y [m]', values: [1, 2, 3] },
      { name: 'a [N]', values: [null, 3, 4] },
      { name: 'b', values: [5, null, 6] },
    ]);
    expect(read('t (s) drag (N)\n1 2').map(({ name }) => name)).toEqual(['t (s)', 'drag (N)']);
    expect(read('1 2\n3 4').map(({ name }) => name)).toEqual(['column 1', 'column 2']);
  });

  test.each([
    ['t,a\n0,1\n1,2o\n2,3\n3,4', '“2o” in line 3 is not a number'],
    ['t,a\n0,1o\n1,2\n2,3\n3,4', '“1o” in line 2 is not a number'],
    ['t,a\n0,1\n1,2\n2,3\n3,4o', '“4o” in line 5 is not a number'],
    ['t\ta\n1\t1,234\n2\t5', '“1,234” in line 2 may mark decimals or thousands'],
    ['t;a\n0.5;1\n1;2,5', 'decimal point in “0.5” in line 2, but a decimal comma in “2,5” in line 3'],
    ['0 1 2\n1 2\n2 3 4', 'Line 2 lacks a column'],
    ['t,a\n0,1\n0,5,2\n1,3\n2,4', 'Line 3 has more'],
    ['t,a,b\nabout 0,1,2\n1,2,3\n2,3,4', '“about 0” in line 2 is not a number'],
    ['t,a,b\n0,1,(2)\n1,2,3\n2,3,(4)', '“(2)” in line 2 is not a number'],
    ['only words', 'No line holds two numbers'],
    ['', 'No line holds two numbers'],
    [Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0, 8, 0, 1), 'Save the sheet as CSV'],
    ['1,2\n'.repeat(20_001), 'the limit is 20,000'],
    ['1,'.repeat(40), 'the limit is 32'],
    [new Uint8Array(MOST_BYTES + 1), 'larger than 4 MB'],
  ])('bad table %# is refused with its cause', (text, message) => expect(() => read(text)).toThrow(message));
});

describe('curves', () => {
  const positions = Float64Array.from({ length: 200 }, (_, at) => at / 20);
  const curve = (formula) => ({ positions, values: positions.map(formula), style: 'solid' });
  const span = spanOf([curve(Math.sin)]);

  test('a start-up spike is cut off, but a gentle start is shown whole', () => {
    expect(settledRange([curve((t) => (t === 0 ? 500 : 3 + Math.sin(t)))], span)).toEqual([
      expect.closeTo(1.84, 1),
      expect.closeTo(4.16, 1),
    ]);
    expect(settledRange([curve((t) => 1 - Math.exp(-5 * t))], span)[0]).toBeLessThan(0);
  });

  test('a level curve does not flatten one that varies, though reference data and a lone curve count', () => {
    const [slowing, still] = [curve((t) => 1 - t / 1000), curve((t) => 1e-18 * t)];
    expect(settledRange([slowing, still], span)[0]).toBeGreaterThan(0.98);
    expect(settledRange([slowing, { ...still, style: 'rings' }], span)[0]).toBeLessThan(0);
    expect(settledRange([curve(() => 7)], span)).toEqual([expect.closeTo(7), expect.closeTo(7)]);
  });

  const seriesOf = (node, names, times = positions) => ({
    node,
    label: node,
    times,
    channels: names.map((name) => ({ name, values: times })),
  });
  const plotsFor = (series, profiles = []) => plotsOf([{ title: '', series, profiles, frames: [] }]);

  test('a profile comes before its history, and a volume stands apart from energies', () => {
    const plots = plotsFor(
      [seriesOf('line', ['minimum']), seriesOf('totals', ['energy', 'strain', 'volume'])],
      [{ node: 'line', label: 'line', field: 'u', distances: positions, values: positions }],
    );
    expect(plots.map(({ title, curves }) => `${title} (${curves.map(({ name }) => name)})`)).toEqual([
      'line (u)',
      'line (minimum)',
      'totals (energy,strain)',
      'totals: volume (volume)',
    ]);
  });

  test('a residual is logarithmic among other curves, and one sample is no curve', () => {
    const plots = plotsFor([
      seriesOf('solve', ['residual', 'rate']),
      seriesOf('probe', ['value'], Float64Array.of(1)),
    ]);
    expect(plots.map(suitsLogarithm)).toEqual([true, false]);
    expect(plots.map(isSingleReading)).toEqual([false, true]);
  });

  test('a logarithmic axis spans the decades of the positive values', () => {
    expect(logarithmicRange([curve((t) => (t < 1 ? 0 : 3 * 10 ** -t))], span)).toEqual([
      expect.closeTo(1e-10, 12),
      1,
    ]);
  });

  test('a value is read between samples, and not beyond them', () => {
    expect(
      [1.234, 11].map((t) =>
        valueAt(
          curve((time) => 2 * time),
          t,
        ),
      ),
    ).toEqual([expect.closeTo(2.468), Number.NaN]);
  });

  test('runs share the plot of a node', () => {
    const series = (node) => seriesOf(node, ['drag']);
    const plots = plotsOf([
      { title: 'Fine', series: [series('force')], profiles: [], frames: [] },
      { title: 'Coarse', series: [series('probe'), series('force')], profiles: [], frames: [] },
    ]);
    expect(plots.map(({ curves }) => curves.map(({ name, style }) => `${name}: ${style}`))).toEqual([
      ['drag, Fine: solid', 'drag, Coarse: dashed'],
      ['drag, Coarse: dashed'],
    ]);
  });
});
