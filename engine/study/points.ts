import { InputError, type Place } from '../diagnostic.ts';
import { evaluate } from '../expression/evaluate.ts';
import { countOf, quote, quoteList, suggestOneOf } from '../expression/wording.ts';
import type { Numeric } from '../graph/document.ts';
import type { GraphParameters } from '../graph/graph-parameters.ts';
import { type Sweep, splitList } from '../graph/sweep.ts';
import { readValues, requireFewPoints, VALUES_HINT } from './values.ts';

/** Parameters, and rows of values that they take together. */
type Factor = Omit<Sweep, 'plot'>;

function placed<Value>(place: Place, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, '', place) : error;
  }
}

function requireParameter(name: string, scope: GraphParameters): void {
  const names = scope.names();
  if (names.includes(name)) return;
  const remedy =
    names.length > 0 ? suggestOneOf(name, names) : 'Make a node’s value a graph parameter first.';
  throw new InputError(
    name === '' ? 'No parameter is chosen.' : `There is no parameter ${quote(name)}.`,
    remedy,
  );
}

function constantIn(scope: GraphParameters, value: Numeric): number {
  return evaluate(scope.resolve(value, []), {});
}

function listFactor([first = '', text = '']: Numeric[], scope: GraphParameters): Factor {
  const name = String(first);
  requireParameter(name, scope);
  const values = scope.isFile(name)
    ? splitList(String(text)).map((file) => scope.files.require(file).name)
    : readValues(String(text), (item) => constantIn(scope, item));
  if (values.length === 0) throw new InputError(`${quote(name)} has no values.`, VALUES_HINT);
  return { parameters: [name], points: values.map((value) => [value]) };
}

function tableFactor([heading, ...rows]: Numeric[][], scope: GraphParameters): Factor {
  const parameters = heading.map(String);
  for (const name of parameters) requireParameter(name, scope);
  if (rows.length === 0 || rows.some((row) => row.length !== heading.length))
    throw new InputError('The table is empty, or its rows differ in length.', 'Choose its file again.');
  const readCell = (cell: Numeric, column: number): Numeric =>
    scope.isFile(parameters[column]) ? scope.files.require(String(cell)).name : constantIn(scope, cell);
  return { parameters, points: rows.map((row) => row.map(readCell)) };
}

/** The last factor changes fastest. */
function product(factors: Factor[]): Numeric[][] {
  requireFewPoints(factors.reduce((count, { points }) => count * points.length, 1));
  return factors.reduce(
    (rows: Numeric[][], { points }) => rows.flatMap((row) => points.map((point) => [...row, ...point])),
    [[]],
  );
}

function inStep(factors: Factor[]): Numeric[][] {
  const [first] = factors;
  const odd = factors.find(({ points }) => points.length !== first.points.length);
  if (!odd) return first.points.map((_, n) => factors.flatMap(({ points }) => points[n]));
  throw new InputError(
    `${quoteList(first.parameters)} has ${countOf(first.points.length, 'value')}, but ${quoteList(odd.parameters)} has ${odd.points.length}.`,
    'Give each as many, or take every combination.',
  );
}

/** `lists` are rows of a name and the text of its values. The first row of `table` holds names. */
export function sweepPoints(
  lists: Numeric[][],
  table: Numeric[][],
  combine: 'product' | 'together',
  scope: GraphParameters,
): Factor {
  const factors = [
    ...(table.length > 0 ? [placed({ parameter: 'table' }, () => tableFactor(table, scope))] : []),
    ...lists.map((row, entry) => placed({ parameter: 'vary', entry }, () => listFactor(row, scope))),
  ];
  const parameters = factors.flatMap((factor) => factor.parameters);
  return placed({ parameter: 'vary' }, () => {
    const repeated = parameters.find((name, n) => parameters.indexOf(name) < n);
    if (repeated !== undefined)
      throw new InputError(`${quote(repeated)} is varied twice.`, 'Give all its values in one place.');
    if (factors.length === 0) return { parameters, points: [] };
    const points = combine === 'product' ? product(factors) : inStep(factors);
    requireFewPoints(points.length);
    return { parameters, points };
  });
}
