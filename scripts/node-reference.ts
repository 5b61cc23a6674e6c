// Writes docs/nodes.md from the node declarations: node scripts/node-reference.ts
import { writeFileSync } from 'node:fs';
import type {
  Catalogue,
  InputDescription,
  NodeDescription,
  ParameterDescription,
  PortDescription,
} from '../engine/graph/catalogue.ts';
import { KIND_NAMES } from '../engine/graph/files.ts';
import { catalogue } from '../nodes/index.ts';

export const REFERENCE_PAGE = new URL('../docs/nodes.md', import.meta.url);

function prose(text: string): string {
  return text.replace(/[\\*_<|`[]/g, '\\$&').replace(/\s*\n\s*/g, ' ');
}

function code(value: unknown): string {
  return `\`${(typeof value === 'string' && /^[^\n]+$/.test(value) ? value : JSON.stringify(value)).replaceAll('|', '\\|')}\``;
}

function table(headings: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  return [
    [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n'),
  ];
}

function boundsOf({ min, above, max }: { min?: number; above?: number; max?: number }): string {
  const limits = Object.entries({ '≥': min, '>': above, '≤': max }).filter(
    ([, limit]) => limit !== undefined,
  );
  return limits.map(([sign, limit]) => ` ${sign} ${limit}`).join(',');
}

function kindOf(parameter: ParameterDescription): string {
  const number = 'integer' in parameter && parameter.integer ? 'whole number' : 'number';
  const entries = 'components' in parameter ? `(${parameter.components.join(', ')})` : '';
  const inPlane = 'spatial' in parameter && parameter.spatial ? '; two in 2D' : '';
  switch (parameter.kind) {
    case 'number':
      return number + boundsOf(parameter);
    case 'vector':
      return `${number}s ${entries}${boundsOf(parameter)}${inPlane}`;
    case 'points':
      return `${parameter.fewest} or more points ${entries}`;
    case 'formula':
      return `formula of ${parameter.variables.join(', ')}`;
    case 'vectorFormula':
      return `formulas ${entries} of ${parameter.variables.join(', ')}${inPlane}`;
    case 'file':
      return `file: ${KIND_NAMES[parameter.accepts]}`;
    case 'choice':
      return parameter.options.map(({ value }) => code(value)).join(', ');
    case 'switch':
      return '`true`, `false`';
    case 'face':
      return 'a name, `overlap` or `periodic`';
    default:
      return {
        text: 'text',
        lists: 'rows of a name and its values',
        table: 'a row of names, then rows of values',
        name: 'a measure’s name',
        boundaries: 'names of boundaries',
        field: 'a field’s name',
      }[parameter.kind];
  }
}

function parameterRow(parameter: ParameterDescription): string[] {
  const { label, name, help, when, advanced } = parameter;
  const condition = when ? ` Only if ${code(when.parameter)} is ${when.isOneOf.map(code).join(' or ')}.` : '';
  return [
    `${prose(label)}${advanced ? ' †' : ''}`,
    code(name),
    kindOf(parameter),
    code(parameter.default),
    prose(help) + condition,
  ];
}

function sectionOn(node: NodeDescription, { portTypes }: Catalogue): string[] {
  const portRow = (port: PortDescription | InputDescription): string[] => {
    const side =
      'multiple' in port
        ? ['in', port.multiple && 'many', port.optional && 'optional'].filter(Boolean).join(', ')
        : 'out';
    const type = portTypes.find(({ name }) => name === port.type)?.label ?? port.type;
    return [prose(port.label), code(port.name), `${type} (${side})`, prose(port.help)];
  };
  return [
    `### ${node.label}`,
    `${code(node.type)}, version ${node.version}. ${prose(node.help)}`,
    ...(node.equations ? [['```text', ...node.equations, '```'].join('\n')] : []),
    ...(node.reference ? [`Reference: ${prose(node.reference)}.`] : []),
    ...table(['Port', 'Name', 'Type', 'Meaning'], [...node.inputs, ...node.outputs].map(portRow)),
    ...table(['Parameter', 'Name', 'Takes', 'Default', 'Meaning'], node.parameters.map(parameterRow)),
  ];
}

export function nodeReference(described: Catalogue = catalogue): string {
  const families = described.families
    .map(({ name, label }) => ({ label, members: described.nodes.filter(({ family }) => family === name) }))
    .filter(({ members }) => members.length > 0);
  const link = ({ label }: NodeDescription): string =>
    `[${label}](#${label
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-')})`;
  const blocks = [
    '# Nodes',
    '`node scripts/node-reference.ts` writes this page from the declarations in `nodes/`. A name is the key in a [graph file](graphs.md). Any number may be an expression of graph parameters. The inspector keeps parameters marked † under “Advanced”.',
    ...table(
      ['Family', 'Nodes'],
      families.map(({ label, members }) => [label, members.map(link).join(', ')]),
    ),
    '## Port types',
    ...table(
      ['Type', 'Carries'],
      described.portTypes.map(({ label, help }) => [label, prose(help)]),
    ),
    ...families.flatMap(({ label, members }) => [
      `## ${label}`,
      ...members.flatMap((node) => sectionOn(node, described)),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}

if (import.meta.main) writeFileSync(REFERENCE_PAGE, nodeReference());
