import { ALIGNMENT } from '../heap.ts';
import {
  everyInstruction,
  type Instruction,
  type Iteration,
  LIBRARY_FUNCTIONS,
  type Loop,
  type Operation,
  type Program,
  reductionsOf,
  type Value,
} from '../program.ts';
import { PRELUDE } from './prelude.ts';

/** A longer body is written once, with masks, where a shorter one gets a copy without them. */
const LONGEST_COPIED_BODY = 400;

const SHORTEST_LONG_RUN = 64;

const INFIX: Partial<Record<Operation, string>> = {
  add: '+',
  subtract: '-',
  multiply: '*',
  divide: '/',
  integerAdd: '+',
  integerMultiply: '*',
  advance: '+',
};
const CALLED = new Set<Operation>(LIBRARY_FUNCTIONS);
const SCALAR_TYPES = { real: 'double', integer: 'integer', address: 'char *', condition: 'int' };

/** Where an instruction stands: outside vector loops, or in one with all its lanes in use or only `count`. */
type Lanes = 'scalar' | 'all' | 'some';

/** C's library rounds differently from JavaScript's, so a kernel that calls it stays in WebAssembly. */
export function isNative({ body }: Program): boolean {
  return !everyInstruction(body).some((entry) => entry.kind === 'operation' && CALLED.has(entry.operation));
}

/** A program holds numbers and fixed operations and no names, so neither does its source. */
export function emitC({ body }: Program): string {
  return [
    PRELUDE,
    'void run(char *heap, int place, int begin, int end) {',
    `char *arguments = heap + (integer)place * ${ALIGNMENT};`,
    ...block(body, 'scalar', new Set()),
    '}\n',
  ].join('\n');
}

function name(value: Value): string {
  return `v${value.id}`;
}

function isVector(value: Value): boolean {
  return value.varying && (value.type === 'real' || value.type === 'condition');
}

function operand(value: Value, asVector: boolean): string {
  if (!asVector || isVector(value)) return name(value);
  return `${value.type === 'real' ? 'splat' : 'splat_mask'}(${name(value)})`;
}

function define(value: Value, formula: string): string {
  const type = isVector(value) ? (value.type === 'real' ? 'vec' : 'mask') : SCALAR_TYPES[value.type];
  return `${type} ${name(value)} = ${formula};`;
}

/** Variables are declared where they are first assigned. `declared` holds those so far. */
function block(body: Instruction[], lanes: Lanes, declared: Set<Value>): string[] {
  return body.flatMap((instruction) => statement(instruction, lanes, declared));
}

function statement(instruction: Instruction, lanes: Lanes, declared: Set<Value>): string | string[] {
  switch (instruction.kind) {
    case 'loop':
      return instruction.counter.varying ? vectorLoop(instruction) : plainLoop(instruction, declared);
    case 'iteration':
      return iteration(instruction, lanes);
    case 'prefetch':
      return `__builtin_prefetch(${name(instruction.address)} + ${instruction.byteOffset});`;
    case 'store': {
      const place = `${name(instruction.address)} + ${instruction.byteOffset}`;
      const value = operand(instruction.value, lanes !== 'scalar');
      if (lanes === 'some') return `store_some(${place}, ${value}, count);`;
      return `*(${lanes === 'all' ? 'unaligned' : 'double'} *)(${place}) = ${value};`;
    }
    case 'assign': {
      const { variable, value } = instruction;
      if (declared.has(variable)) return `${name(variable)} = ${name(value)};`;
      declared.add(variable);
      return define(variable, name(value));
    }
    case 'reduce':
      return reduce(instruction, lanes);
    default:
      return define(instruction.result, formula(instruction, lanes));
  }
}

function reduce(
  { variable, value, reduction }: Extract<Instruction, { kind: 'reduce' }>,
  lanes: Lanes,
): string {
  const [whole, partial] = [name(variable), `partial${variable.id}`];
  if (lanes === 'scalar')
    return reduction === 'add'
      ? `${whole} += ${name(value)};`
      : `${whole} = raise(${whole}, ${name(value)});`;
  const neutral = reduction === 'add' ? 'splat(0)' : partial;
  const term =
    lanes === 'all'
      ? operand(value, true)
      : `v_select(${operand(value, true)}, ${neutral}, first_lanes(count))`;
  return reduction === 'add'
    ? `${partial}.part[0] += ${term};`
    : `${partial} = v_raise(${partial}, ${term});`;
}

function literal(value: number): string {
  return `from_bits(0x${new BigUint64Array(Float64Array.of(value).buffer)[0].toString(16)}ULL)`;
}

function formula(instruction: Extract<Instruction, { result: Value }>, lanes: Lanes): string {
  const { result } = instruction;
  const stored = result.type === 'real' ? 'double' : 'int';
  switch (instruction.kind) {
    case 'constant':
      return result.type === 'real' ? literal(instruction.value) : `${instruction.value | 0}`;
    case 'argument':
      if (result.type === 'address') return `heap + ((integer *)arguments)[${instruction.slot}]`;
      return `*(${stored} *)(arguments + ${8 * instruction.slot})`;
    case 'bound':
      return instruction.end ? 'end' : 'begin';
    case 'read':
      return name(instruction.variable);
    case 'load': {
      const place = `${name(instruction.address)} + ${instruction.byteOffset}`;
      if (!result.varying) return `*(${stored} *)(${place})`;
      return lanes === 'all' ? `*(unaligned *)(${place})` : `load_some(${place}, count)`;
    }
    case 'operation':
      return operate(instruction.operation, instruction.operands, isVector(result));
  }
}

function operate(operation: Operation, values: Value[], asVector: boolean): string {
  if (operation === 'toReal') return `(double)${name(values[0])}${asVector ? ' + RAMP' : ''}`;
  const operands = values.map((value) => operand(value, asVector));
  if (operation === 'negate') return `-${operands[0]}`;
  if (INFIX[operation]) return operands.join(` ${INFIX[operation]} `);
  return `${asVector ? 'v_' : ''}${operation}(${operands.join(', ')})`;
}

function plainLoop({ counter, begin, end, step, body }: Loop, declared: Set<Value>): string[] {
  const n = name(counter);
  const head = `for (integer ${n} = ${name(begin)}; ${n} < ${name(end)}; ${n} += ${step}) {`;
  return [head, ...block(body, 'scalar', declared), '}'];
}

function vectorLoop(loop: Loop): string[] {
  const [before, rotate, after]: string[][] = [[], [], []];
  for (const [variable, reduction] of reductionsOf(loop)) {
    const [whole, partial] = [name(variable), `partial${variable.id}`];
    if (reduction === 'add') {
      before.push(`sums ${partial} = {0};`);
      rotate.push(`rotate(&${partial});`);
      after.push(`${whole} += total(${partial});`);
    } else {
      before.push(`vec ${partial} = splat(${literal(-Infinity)});`);
      after.push(`${whole} = raise(${whole}, largest(${partial}));`);
    }
  }
  const turn = (lanes: Lanes): string[] => [...block(loop.body, lanes, new Set()), ...rotate, '}'];
  return [
    '{',
    define(loop.counter, name(loop.begin)),
    ...before,
    ...lookAhead(loop),
    ...vectorTurns(loop, turn),
    ...after,
    '}',
  ];
}

/** Before a long run, readies the pages that each array's next runs will need. */
function lookAhead({ counter, begin, end, step, body }: Loop): string[] {
  const arrays = body.flatMap((entry) =>
    entry.kind === 'operation' && entry.operation === 'advance' && entry.result.varying
      ? [entry.operands[0]]
      : [],
  );
  const calls = arrays
    .filter((array) => array.depth < counter.depth)
    .map((array) => `look_ahead(${name(array)}, ${name(begin)}, ${name(end)});`);
  return step > 1 ? [] : [`if (${name(end)} - ${name(begin)} >= ${SHORTEST_LONG_RUN}) {`, ...calls, '}'];
}

function vectorTurns(loop: Loop, turn: (lanes: Lanes) => string[]): string[] {
  const [n, end] = [name(loop.counter), name(loop.end)];
  if (loop.step > 1) {
    const group = `for (int lane = 0; lane < ${loop.step}; lane += LANES, ${n} += LANES) {`;
    return [`while (${n} < ${end})`, group, ...turn('all')];
  }
  const some = [`integer count = ${end} - ${n};`, ...turn('some')];
  if (everyInstruction(loop.body).length > LONGEST_COPIED_BODY)
    return [`for (; ${n} < ${end}; ${n} += LANES) {`, ...some];
  return [`for (; ${n} <= ${end} - LANES; ${n} += LANES) {`, ...turn('all'), `if (${n} < ${end}) {`, ...some];
}

function iteration({ carried, enter, again, mostTurns, body }: Iteration, lanes: Lanes): string[] {
  const asVector = lanes !== 'scalar';
  const [active, turn] = ['active', 'turn'].map((word) => `${word}${carried[0].final.id}`);
  const entering = operand(enter, asVector) + (lanes === 'some' ? ' & first_lanes(count)' : '');
  const pick = asVector ? 'v_select' : 'select';
  return [
    ...carried.map(({ initial, final }) => define(final, operand(initial, asVector))),
    `${asVector ? 'mask' : 'int'} ${active} = ${entering};`,
    `for (int ${turn} = 0; ${turn} < ${mostTurns | 0} && ${asVector ? `any(${active})` : active}; ${turn}++) {`,
    ...carried.map(({ current, final }) => define(current, name(final))),
    ...block(body, lanes, new Set()),
    ...carried.map(
      ({ next, final }) => `${name(final)} = ${pick}(${operand(next, asVector)}, ${name(final)}, ${active});`,
    ),
    `${active} &= ${operand(again, asVector)};`,
    '}',
  ];
}
