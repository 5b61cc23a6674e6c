// Writes the exact types of the nodes into a build: node scripts/node-types.ts FOLDER
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { NodeDescription, ParameterDescription } from '../engine/graph/catalogue.ts';
import { catalogue } from '../nodes/index.ts';

const literal = JSON.stringify;

function typeOf(parameter: ParameterDescription): string {
  switch (parameter.kind) {
    case 'number':
    case 'formula':
      return 'Numeric';
    case 'vector':
    case 'vectorFormula':
      return 'Numeric[]';
    case 'points':
    case 'lists':
    case 'table':
      return 'Numeric[][]';
    case 'choice':
      return parameter.options.map(({ value }) => literal(value)).join(' | ');
    case 'switch':
      return 'boolean';
    case 'boundaries':
      return 'string[]';
    default:
      return 'string';
  }
}

function member(name: string, type: string, help: string, mark = ''): string {
  return `/** ${help.replaceAll('*/', '* /')} */\n${literal(name)}${mark}: ${type};`;
}

/** An empty object type would take any key. */
function record(members: string[]): string {
  return members.length === 0 ? 'Record<string, never>' : `{\n${members.join('\n')}\n}`;
}

function declare({ type, help, parameters, inputs, outputs }: NodeDescription): string {
  const parts = {
    parameters: record(
      parameters.map((each) =>
        member(each.name, typeOf(each), `${each.help} Default: ${literal(each.default)}.`, '?'),
      ),
    ),
    inputs: record(
      inputs.map((port) => member(port.name, literal(port.multiple ? [port.type] : port.type), port.help)),
    ),
    outputs: record(outputs.map((port) => member(port.name, literal(port.type), port.help))),
    gives: literal(outputs.at(0)?.type) ?? 'undefined',
  };
  return member(type, record(Object.entries(parts).map(([name, part]) => `${name}: ${part};`)), help);
}

writeFileSync(
  join(process.argv[2], 'host', 'api', 'node-types.d.ts'),
  `type Numeric = number | string;\nexport interface NodeTypes ${record(catalogue.nodes.map(declare))}\nexport {};\n`,
);
