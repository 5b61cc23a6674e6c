import { FUNCTIONS } from '../expression/evaluate.ts';

/** The traced form of a kernel, from which a back end emits code. */
export interface Program {
  body: Instruction[];
}

export type ValueType = 'real' | 'integer' | 'address' | 'condition';

export interface Value {
  readonly id: number;
  readonly type: ValueType;
  /** How many loops enclose its definition. */
  readonly depth: number;
  /** Whether it differs between the lanes of a vector loop. */
  readonly varying: boolean;
}

export const LIBRARY_FUNCTIONS = [
  'exp',
  'log',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'atan2',
  'besselj',
  'bessely',
  'pow',
] as const;

export type LibraryFunction = (typeof LIBRARY_FUNCTIONS)[number];

export const LIBRARY: Record<LibraryFunction, (...operands: number[]) => number> = {
  ...FUNCTIONS,
  pow: Math.pow,
};

export type UnaryOperation = 'negate' | 'abs' | 'sqrt' | 'floor' | 'ceil';
export type BinaryOperation = 'add' | 'subtract' | 'multiply' | 'divide' | 'min' | 'max';
export type Comparison = 'less' | 'lessOrEqual';

export type Operation =
  | UnaryOperation
  | BinaryOperation
  | Comparison
  | LibraryFunction
  | 'select'
  /** 2^k, for a whole k from -1022 to 1023. */
  | 'powerOfTwo'
  /** floor(log2 x), for a positive normal x. */
  | 'binaryExponent'
  | 'integerAdd'
  | 'integerMultiply'
  /** An address plus a number of bytes. */
  | 'advance'
  /** An integer as a real. Where it varies, it rises by one from lane to lane. */
  | 'toReal';

export type Reduction = 'add' | 'max';

/**
 * A vector loop deals its terms in turn to this many partial sums, and then folds the upper half of them onto
 * the lower until one is left. So a sum has the same bits whatever the width of the processor's vectors.
 */
export const PARTIAL_SUMS = 8;
export const PADDED_TURNS = PARTIAL_SUMS;

export type Instruction =
  | { kind: 'constant'; result: Value; value: number }
  /** Each argument has one 8-byte slot in the kernel's argument block. */
  | { kind: 'argument'; result: Value; slot: number }
  /** An end of the range of items that this call covers. */
  | { kind: 'bound'; result: Value; end: boolean }
  | { kind: 'operation'; result: Value; operation: Operation; operands: Value[] }
  | { kind: 'load'; result: Value; address: Value; byteOffset: number }
  | { kind: 'store'; value: Value; address: Value; byteOffset: number }
  /** A hint, which changes no result. */
  | { kind: 'prefetch'; address: Value; byteOffset: number }
  | { kind: 'read'; result: Value; variable: Value }
  | { kind: 'assign'; variable: Value; value: Value }
  | { kind: 'reduce'; variable: Value; value: Value; reduction: Reduction }
  | Loop
  | Iteration;

/**
 * Runs `counter` from `begin` while it is below `end`. It is a vector loop if the counter is varying, and then it
 * visits every count, in whole groups of `step`.
 */
export interface Loop {
  kind: 'loop';
  counter: Value;
  begin: Value;
  end: Value;
  step: number;
  body: Instruction[];
}

/** A real that an iteration carries: `current` names it in the body, and `final` afterwards. */
export interface Carried {
  initial: Value;
  current: Value;
  next: Value;
  final: Value;
}

/**
 * Takes turns where `enter` holds, and goes on where `again` does. A lane that has stopped keeps its values
 * while others go on, so its result does not depend on its neighbours. The body stores nothing.
 */
export interface Iteration {
  kind: 'iteration';
  carried: Carried[];
  enter: Value;
  again: Value;
  mostTurns: number;
  body: Instruction[];
}

/** The instructions of a body, and of all the bodies within it. */
export function everyInstruction(body: Instruction[], found: Instruction[] = []): Instruction[] {
  for (const instruction of body) {
    found.push(instruction);
    if ('body' in instruction) everyInstruction(instruction.body, found);
  }
  return found;
}

export function reductionsOf(loop: Loop): Map<Value, Reduction> {
  return new Map(
    loop.body.flatMap((entry) =>
      entry.kind === 'reduce' ? [[entry.variable, entry.reduction] as const] : [],
    ),
  );
}

export function inputsOf(instruction: Instruction): Value[] {
  switch (instruction.kind) {
    case 'operation':
      return instruction.operands;
    case 'load':
    case 'prefetch':
      return [instruction.address];
    case 'store':
      return [instruction.address, instruction.value];
    case 'assign':
    case 'reduce':
      return [instruction.value];
    case 'loop':
      return [instruction.begin, instruction.end];
    case 'iteration':
      return [
        instruction.enter,
        instruction.again,
        ...instruction.carried.flatMap(({ initial, next }) => [initial, next]),
      ];
    default:
      return [];
  }
}

/** Drops what no store depends on, so that a kernel may ask for metrics that it then multiplies by zero. */
export function withoutDeadCode(body: Instruction[], live = new Set<Value>()): Instruction[] {
  const kept: Instruction[] = [];
  for (const instruction of body.toReversed()) {
    if ('result' in instruction && !live.has(instruction.result)) continue;
    if ('carried' in instruction && !instruction.carried.some(({ final }) => live.has(final))) continue;
    for (const input of inputsOf(instruction)) live.add(input);
    kept.push(
      'body' in instruction ? { ...instruction, body: withoutDeadCode(instruction.body, live) } : instruction,
    );
  }
  return kept.reverse();
}
