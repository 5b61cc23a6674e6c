import {
  type Instruction,
  type Operation,
  type Program,
  type Value,
  type ValueType,
  withoutDeadCode,
} from './program.ts';

/** A value in a kernel that is being traced. */
export interface Traced<Type extends ValueType = ValueType> extends Value {
  readonly type: Type;
  readonly recorder: Recorder;
}

/** Far more than WebAssembly takes in a function, and few enough that two ids and an operation fit in a double. */
const MOST_VALUES = 2 ** 21;

interface Block {
  instructions: Instruction[];
  pure: Map<string | number, Traced>;
  /** Loads since the last store. Arrays may alias, so any store forgets them all. */
  loads: Map<number, Traced>;
  vector: boolean;
  /** A `branch` may be skipped, so it keeps arithmetic that could be done just before it. */
  role: 'loop' | 'iteration' | 'branch';
}

function openBlock(vector: boolean, role: Block['role'] = 'loop'): Block {
  return { instructions: [], pure: new Map(), loads: new Map(), vector, role };
}

/**
 * Collects a kernel's instructions. Arithmetic is recorded once however often it is asked for, and in
 * the outermost loop where its operands are known.
 */
export class Recorder {
  readonly #blocks: Block[] = [openBlock(false)];
  readonly #constants: Record<ValueType, Map<number, Traced>> = {
    real: new Map(),
    integer: new Map(),
    address: new Map(),
    condition: new Map(),
  };
  readonly #arguments: Traced[] = [];
  readonly #operationNumbers = new Map<Operation, number>();
  #count = 0;

  get depth(): number {
    return this.#blocks.length - 1;
  }

  get inVectorLoop(): boolean {
    return this.#blocks[this.depth].vector;
  }

  newValue<Type extends ValueType>(type: Type, depth: number, varying = false): Traced<Type> {
    if (this.#count === MOST_VALUES) throw new Error('A kernel is too long.');
    return { id: this.#count++, type, depth, varying, recorder: this };
  }

  /** Appends at the present place, for instructions whose order matters. */
  append(instruction: Instruction): void {
    const block = this.#blocks[this.depth];
    if (block.role !== 'loop' && !('result' in instruction) && instruction.kind !== 'iteration')
      throw new Error('A branch or an iteration can only load and compute. Return its results.');
    block.instructions.push(instruction);
    if (instruction.kind === 'store' || instruction.kind === 'loop') block.loads.clear();
  }

  constant<Type extends ValueType>(type: Type, value: number): Traced<Type> {
    const known = this.#constants[type].get(value);
    if (known) return known as Traced<Type>;
    const result = this.newValue(type, 0);
    this.#blocks[0].instructions.push({ kind: 'constant', result, value });
    this.#constants[type].set(value, result);
    return result;
  }

  argument<Type extends ValueType>(type: Type, slot: number): Traced<Type> {
    this.#arguments[slot] ??= this.#once(`argument ${slot}`, type, [], (result) => ({
      kind: 'argument',
      result,
      slot,
    }));
    return this.#arguments[slot] as Traced<Type>;
  }

  bound(end: boolean): Traced<'integer'> {
    return this.#once(`bound ${end}`, 'integer', [], (result) => ({ kind: 'bound', result, end }));
  }

  operation<Type extends ValueType>(type: Type, operation: Operation, operands: Value[]): Traced<Type> {
    const key = this.#keyOf(operation, operands);
    return this.#once(key, type, operands, (result) => ({ kind: 'operation', result, operation, operands }));
  }

  load<Type extends ValueType>(type: Type, address: Value, byteOffset: number): Traced<Type> {
    const { loads } = this.#blocks[this.depth];
    const key = byteOffset * MOST_VALUES + address.id;
    const known = loads.get(key);
    if (known) return known as Traced<Type>;
    const result = this.newValue(type, this.depth, address.varying);
    this.append({ kind: 'load', result, address, byteOffset });
    loads.set(key, result);
    return result;
  }

  /** A load from a table that the kernel never writes, which can therefore leave the inner loops. */
  lookUp<Type extends ValueType>(type: Type, address: Value, byteOffset: number): Traced<Type> {
    return this.#once(`load ${address.id} ${byteOffset}`, type, [address], (result) => ({
      kind: 'load',
      result,
      address,
      byteOffset,
    }));
  }

  loop(
    range: { begin: Value; end: Value; step: number; vector: boolean },
    trace: (counter: Traced<'integer'>) => void,
  ): void {
    if (this.inVectorLoop) throw new Error('A vector loop cannot hold another loop.');
    const block = openBlock(range.vector);
    this.#blocks.push(block);
    const counter = this.newValue('integer', this.depth, range.vector);
    trace(counter);
    this.#blocks.pop();
    const { begin, end, step } = range;
    this.append({ kind: 'loop', counter, begin, end, step, body: block.instructions });
  }

  iteration(
    { initial, enter, mostTurns }: { initial: Value[]; enter: Value; mostTurns: number },
    trace: (current: Traced<'real'>[]) => { next: Value[]; again: Value },
  ): Traced<'real'>[] {
    const vector = this.inVectorLoop;
    const block = openBlock(vector, mostTurns === 1 ? 'branch' : 'iteration');
    const values = (): Traced<'real'>[] => initial.map(() => this.newValue('real', this.depth, vector));
    this.#blocks.push(block);
    const current = values();
    const { next, again } = trace(current);
    if (next.length !== initial.length) throw new Error('A turn must give as many values as it was given.');
    this.#blocks.pop();
    const final = values();
    const carried = initial.map((value, n) => ({
      initial: value,
      current: current[n],
      next: next[n],
      final: final[n],
    }));
    this.append({ kind: 'iteration', carried, enter, again, mostTurns, body: block.instructions });
    return final;
  }

  finish(): Program {
    const body = withoutDeadCode(this.#blocks[0].instructions);
    // The program may be kept for long, and its values lead back here.
    this.#blocks[0] = openBlock(false);
    return { body };
  }

  /** A number where one will do, since making strings was most of the cost of tracing. */
  #keyOf(operation: Operation, operands: Value[]): string | number {
    if (operands.length > 2) return `${operation} ${operands.map((operand) => operand.id).join()}`;
    const number = this.#operationNumbers.get(operation) ?? this.#operationNumbers.size;
    this.#operationNumbers.set(operation, number);
    return (number * MOST_VALUES + operands[0].id) * MOST_VALUES + (operands[1]?.id ?? 0);
  }

  #once<Type extends ValueType>(
    key: string | number,
    type: Type,
    operands: Value[],
    instruction: (result: Value) => Instruction,
  ): Traced<Type> {
    let depth = 0;
    for (const operand of operands) depth = Math.max(depth, operand.depth);
    if (depth > this.depth) throw new Error('A value is used after its loop ended. Keep it in a variable.');
    let known = this.#blocks[depth].pure.get(key);
    while (!known && type === 'real' && operands.length > 0 && this.#blocks[depth + 1]?.role === 'branch')
      known = this.#blocks[++depth].pure.get(key);
    const block = this.#blocks[depth];
    if (known) return known as Traced<Type>;
    const varying = operands.some((operand) => operand.varying);
    const result = this.newValue(type, depth, varying);
    block.instructions.push(instruction(result));
    block.pure.set(key, result);
    return result;
  }
}
