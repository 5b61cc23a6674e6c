import type { Catalogue, ParameterDescription } from './catalogue.ts';
import type { GraphNode, GraphParameter, Numeric, ParameterValue, Sheet } from './document.ts';
import { describeNode } from './edits.ts';
import { changeItems } from './sweep.ts';

/** Looser than the parser, so that a half-typed expression is served too. */
const NAME = /(?<![\p{L}\d_.])[\p{L}_][\p{L}\d_]*/gu;
const ATOM = /^[\p{L}\d_.]+$/u;
const KINDS_WITH_EXPRESSIONS: ParameterDescription['kind'][] = [
  'number',
  'vector',
  'points',
  'formula',
  'vectorFormula',
  'text',
  'lists',
  'table',
];

/** What to put for a name, or `undefined` to leave it. `mayBeFile` is set where the name of a file can stand. */
export type Replacer = (name: string, mayBeFile: boolean) => Numeric | undefined;

function replaceInExpression(value: Numeric, replace: Replacer): Numeric {
  if (typeof value === 'number') return value;
  const whole =
    ATOM.test(value.trim()) && Number.isNaN(Number(value)) ? replace(value.trim(), false) : undefined;
  return (
    whole ??
    value.replace(NAME, (name) => {
      const text = String(replace(name, false) ?? name);
      return ATOM.test(text) ? text : `(${text})`;
    })
  );
}

/** The lists and the table of a sweep hold names of files among their expressions. */
function replaceInList(text: string, replace: Replacer): Numeric {
  return (
    replace(text, true) ??
    changeItems(text, (item) => String(replace(item, true) ?? replaceInExpression(item, replace)))
  );
}

function replaceInValue(
  value: ParameterValue,
  kind: ParameterDescription['kind'] | undefined,
  replace: Replacer,
): ParameterValue {
  if (kind === 'file') return replace(String(value), true) ?? value;
  if (typeof value === 'boolean' || !KINDS_WITH_EXPRESSIONS.some((other) => other === kind)) return value;
  if (Array.isArray(value))
    return value.map((entry) => replaceInValue(entry, kind, replace)) as ParameterValue;
  if ((kind === 'lists' || kind === 'table') && typeof value === 'string')
    return replaceInList(value, replace);
  return kind === 'text' ? String(replaceInExpression(value, replace)) : replaceInExpression(value, replace);
}

export function replaceInNode(node: GraphNode, catalogue: Catalogue, replace: Replacer): GraphNode {
  const declared = describeNode(catalogue, node)?.parameters ?? [];
  const entries = Object.entries(node.parameters).map(([name, value]) => {
    const parameter = declared.find((candidate) => candidate.name === name);
    const own = parameter && 'variables' in parameter ? parameter.variables : [];
    return [
      name,
      replaceInValue(value, parameter?.kind, (used, mayBeFile) =>
        own.includes(used) ? undefined : replace(used, mayBeFile),
      ),
    ];
  });
  return { ...node, parameters: Object.fromEntries(entries) };
}

export function replaceInParameter(parameter: GraphParameter, replace: Replacer): GraphParameter {
  const { kind, value } = parameter;
  return {
    ...parameter,
    value: kind === 'file' ? (replace(String(value), true) ?? value) : replaceInExpression(value, replace),
  };
}

/** The names of parameters, coordinates, functions and files that these mention. */
export function namesUsed(
  catalogue: Catalogue,
  nodes: GraphNode[],
  parameters: GraphParameter[] = [],
): Set<string> {
  const names = new Set<string>();
  const collect: Replacer = (name) => void names.add(name);
  for (const node of nodes) replaceInNode(node, catalogue, collect);
  for (const parameter of parameters) replaceInParameter(parameter, collect);
  return names;
}

export function replaceInSheet<Edited extends Sheet>(
  sheet: Edited,
  catalogue: Catalogue,
  replace: Replacer,
): Edited {
  return {
    ...sheet,
    nodes: sheet.nodes.map((node) => replaceInNode(node, catalogue, replace)),
    parameters: sheet.parameters.map((parameter) => replaceInParameter(parameter, replace)),
  };
}
