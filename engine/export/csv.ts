import { distinctFileNames, distinctNames, domainSuffix, frameName } from './names.ts';
import {
  blankingOf,
  type ExportFile,
  type FrameEntry,
  fieldsOnPatch,
  type RunResults,
  textFile,
} from './results.ts';

const BYTE_ORDER_MARK = '\ufeff';
/** Where a spreadsheet may see a formula begin: at the start, or after what other locales take as a separator. */
const BEFORE_FORMULA = /(?<=^|[;\t\r\n])(?=[\s\p{C}"]{0,200}[-+=@＝＋－＠]|[\s\p{C}"]{201})/gu;

/** An apostrophe keeps a spreadsheet from running the text. */
function textCell(text: string): string {
  const inert = text.replace(BEFORE_FORMULA, "'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function doubleCell(value: number): string {
  return Number.isFinite(value) ? String(value) : '';
}

/** With no more digits than it takes to get the same single-precision number back. */
function singleCell(value: number): string {
  if (!Number.isFinite(value)) return '';
  for (let digits = 7; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return String(rounded);
  }
  return value.toPrecision(9);
}

/** Excel needs a byte-order mark to read UTF-8, and other programs trip over one, so only such text gets it. */
function markFor(texts: string[]): string {
  return texts.some((text) => /\P{ASCII}/u.test(text)) ? BYTE_ORDER_MARK : '';
}

function headerLine(own: string[], users: string[] = []): string {
  return `${[...own, ...distinctNames(users, own)].map(textCell).join(',')}\n`;
}

export function csvTable(header: string[], rows: (string | number)[][]): string {
  const lines = rows.map(
    (row) =>
      `${row.map((cell) => (typeof cell === 'string' ? textCell(cell) : doubleCell(cell))).join(',')}\n`,
  );
  return markFor([...header, ...lines]) + headerLine([], header) + lines.join('');
}

function smallTable(path: string, header: string[], rows: (string | number)[][]): ExportFile {
  return textFile(path, csvTable(header, rows));
}

function* columnTable(first: string, names: string[], columns: Float64Array[]): Iterable<string> {
  yield markFor(names) + headerLine([first], names);
  for (let n = 0; n < columns[0].length; n++)
    yield `${columns.map((values) => doubleCell(values[n])).join(',')}\n`;
}

/** A row for each vertex that is not in a hole. */
function* fieldTable(results: RunResults, frame: FrameEntry, domain: number): Iterable<string> {
  const grid = results.grid(frame.domains[domain].grid);
  const fields = results.fields(frame, domain);
  const { dimension } = grid;
  const names = fields.map(({ name }) => name);
  const patchNames = distinctNames(grid.patches.map(({ name }) => name));
  const own = [
    'patch',
    ...['i', 'j', 'k'].slice(0, dimension),
    ...['x', 'y', 'z'].slice(0, dimension),
    'iblank',
  ];
  yield markFor([...names, ...patchNames]) + headerLine(own, names);
  for (const [index, patch] of grid.patches.entries()) {
    const name = textCell(patchNames[index]);
    const columns = fieldsOnPatch(fields, grid, index);
    const blanking = blankingOf(patch);
    const [ni, nj] = patch.counts;
    for (let n = 0; n < blanking.length; n++) {
      if (blanking[n] === 0) continue;
      let line = `${name},${n % ni},${Math.floor(n / ni) % nj}`;
      if (dimension === 3) line += `,${Math.floor(n / (ni * nj))}`;
      for (let axis = 0; axis < dimension; axis++) line += `,${singleCell(patch.vertices[3 * n + axis])}`;
      line += `,${blanking[n]}`;
      for (const { values } of columns) line += `,${singleCell(values[n])}`;
      yield `${line}\n`;
    }
  }
}

function frameFiles(results: RunResults): ExportFile[] {
  const tables = results.frames.flatMap((frame) =>
    frame.domains.map((_, domain) => ({
      frame,
      domain,
      path: `${results.name}-csv/${frameName(frame)}${domainSuffix(domain, frame.domains.length)}.csv`,
    })),
  );
  if (tables.length === 0) return [];
  const rows = tables.map(({ frame: { index, step, time, label = '' }, domain, path }) => [
    index,
    step,
    time,
    label,
    domain + 1,
    path,
  ]);
  return [
    ...tables.map(({ frame, domain, path }) => ({ path, content: () => fieldTable(results, frame, domain) })),
    smallTable(`${results.name}-frames.csv`, ['frame', 'step', 'time', 'label', 'domain', 'file'], rows),
  ];
}

export function csvFiles(results: RunResults): ExportFile[] {
  const pathsOf = (kind: string, outputs: { label: string }[]): string[] =>
    distinctFileNames(
      outputs.map(({ label }) => label),
      'output',
    ).map((name) => `${results.name}-${kind}-${name}.csv`);
  const [series, profiles] = [results.series(), results.profiles()];
  const [seriesPaths, profilePaths] = [pathsOf('series', series), pathsOf('profile', profiles)];
  const measures = Object.entries(results.measures);
  return [
    ...(measures.length > 0 ? [smallTable(`${results.name}-measures.csv`, ['name', 'value'], measures)] : []),
    ...series.map(({ times, channels }, n) => ({
      path: seriesPaths[n],
      content: () =>
        columnTable(
          'time',
          channels.map(({ name }) => name),
          [times, ...channels.map(({ values }) => values)],
        ),
    })),
    ...profiles.map(({ field, time, distances, values }, n) => ({
      path: profilePaths[n],
      content: () => columnTable('distance', [field, 'time'], [distances, values, distances.map(() => time)]),
    })),
    ...frameFiles(results),
  ];
}
