import { type AddressBits, ALIGNMENT } from '../heap.ts';
import {
  everyInstruction,
  type Instruction,
  type Iteration,
  inputsOf,
  type LibraryFunction,
  type Loop,
  type Operation,
  PARTIAL_SUMS,
  type Program,
  type Reduction,
  reductionsOf,
  type Value,
} from '../program.ts';
import {
  type Code,
  Control,
  encodeModule,
  Integer,
  LANES,
  LongInteger,
  PARAMETER_COUNT,
  Scalar,
  Type,
  Vector,
} from './encoding.ts';

export function emitWasm(program: Program, addressBits: AddressBits = 32): Uint8Array<ArrayBuffer> {
  const emitter = new Emitter(addressBits === 64 ? LongInteger : Integer);
  const code = emitter.block(program.body, false);
  return encodeModule(emitter.localTypes, code, addressBits);
}

function reductionCode(set: typeof Scalar | typeof Vector, reduction: Reduction): Code {
  return reduction === 'add' ? set.add : set.maxKeepingNaN;
}

function neutral(reduction: Reduction): Code {
  return reduction === 'add' ? Vector.constant(0, 0) : Vector.constant(-Infinity, -Infinity);
}

function holdsLanes(value: Value): boolean {
  return value.type === 'real' || value.type === 'condition';
}

/** Gives each value a local, or two: a vector loop is emitted once as SIMD and once for its remainder. */
class Emitter {
  readonly localTypes: number[] = [];
  readonly #locals = new Map<number, number>();
  readonly #integer: typeof Integer;
  /** The locals that hold each variable's partial results in the present vector loop, next in turn first. */
  readonly #partials = new Map<Value, number[]>();

  constructor(integer: typeof Integer) {
    this.#integer = integer;
  }

  block(body: Instruction[], simd: boolean): Code {
    return body.map((instruction) => this.#instruction(instruction, simd));
  }

  #local(value: Value, wide: boolean): number {
    const key = 2 * value.id + Number(wide);
    const known = this.#locals.get(key);
    if (known !== undefined) return known;
    const whole = value.type === 'condition' ? Type.i32 : this.#integer.type;
    const local = this.#newLocal(wide ? Type.v128 : value.type === 'real' ? Type.f64 : whole);
    this.#locals.set(key, local);
    return local;
  }

  #newLocal(type: number): number {
    return PARAMETER_COUNT + this.localTypes.push(type) - 1;
  }

  #get(value: Value, wide = false): Code {
    return Control.get(this.#local(value, wide && holdsLanes(value)));
  }

  #set(value: Value, wide = false): Code {
    return Control.set(this.#local(value, wide && holdsLanes(value)));
  }

  #broadcast(value: Value): Code {
    const splat = value.type === 'real' ? Vector.splat : Vector.splatCondition;
    return [this.#get(value), splat, this.#set(value, true)];
  }

  #instruction(instruction: Instruction, simd: boolean): Code {
    const set = simd ? Vector : Scalar;
    switch (instruction.kind) {
      case 'loop':
        return this.#loop(instruction);
      case 'prefetch':
        return [];
      case 'iteration':
        return this.#iteration(instruction, simd);
      case 'store': {
        const { address, value, byteOffset } = instruction;
        return [this.#get(address), this.#get(value, simd), set.store(byteOffset)];
      }
      case 'assign':
        return [this.#get(instruction.value), this.#set(instruction.variable)];
      case 'reduce':
        return this.#reduce(instruction, simd);
      default: {
        const { result } = instruction;
        const wide = simd && result.varying;
        const code = [this.#compute(instruction, wide), this.#set(result, wide)];
        return simd && !wide && holdsLanes(result) ? [code, this.#broadcast(result)] : code;
      }
    }
  }

  #reduce({ variable, value, reduction }: Extract<Instruction, { kind: 'reduce' }>, simd: boolean): Code {
    const partial = this.#partials.get(variable)?.[0];
    if (partial === undefined)
      return [this.#get(variable), this.#get(value), reductionCode(Scalar, reduction), this.#set(variable)];
    const term = simd
      ? [this.#get(value, true)]
      : [neutral(reduction), this.#get(value), Vector.replaceLane(0)];
    return [Control.get(partial), term, reductionCode(Vector, reduction), Control.set(partial)];
  }

  #iteration({ carried, enter, again, mostTurns, body }: Iteration, simd: boolean): Code {
    const set = simd ? Vector : Scalar;
    const [active, turns] = [this.#newLocal(simd ? Type.v128 : Type.i32), this.#newLocal(Type.i32)];
    const copy = (from: 'initial' | 'final', to: 'current' | 'final'): Code[] =>
      carried.map((entry) => [this.#get(entry[from], simd), this.#set(entry[to], simd)]);
    const anyActive = [Control.get(active), set.any];
    const start = [this.#get(enter, simd), Control.set(active), Integer.constant(0), Control.set(turns)];
    const turn = [
      copy('final', 'current'),
      this.block(body, simd),
      carried.map(({ next, final }) => [
        this.#get(next, simd),
        this.#get(final, simd),
        Control.get(active),
        set.select,
        this.#set(final, simd),
      ]),
    ];
    const repeat = [
      [Control.get(active), this.#get(again, simd), set.and, Control.set(active)],
      [Control.get(turns), Integer.constant(1), Integer.add, Control.set(turns)],
      [
        Control.get(turns),
        Integer.constant(mostTurns),
        Integer.less,
        anyActive,
        Scalar.and,
        Control.repeatIf,
      ],
    ];
    const turnsTaken = mostTurns === 1 ? turn : [Control.loop, turn, repeat, Control.end];
    return [copy('initial', 'final'), start, anyActive, Control.if, turnsTaken, Control.end];
  }

  #compute(instruction: Extract<Instruction, { result: Value }>, wide: boolean): Code {
    const real = wide ? Vector : Scalar;
    const integer = this.#integer;
    const { type } = instruction.result;
    switch (instruction.kind) {
      case 'constant':
        return (type === 'real' ? Scalar : type === 'condition' ? Integer : integer).constant(
          instruction.value,
        );
      case 'argument': {
        const block = [Control.get(0), integer.fromParameter, integer.constant(ALIGNMENT), integer.multiply];
        const load = type === 'real' ? Scalar.load : type === 'address' ? integer.loadAddress : integer.load;
        return [block, load(8 * instruction.slot)];
      }
      case 'bound':
        return [Control.get(instruction.end ? 2 : 1), integer.fromParameter];
      case 'read':
        return this.#get(instruction.variable);
      case 'load':
        return [
          this.#get(instruction.address),
          (type === 'real' ? real : integer).load(instruction.byteOffset),
        ];
      case 'operation': {
        const operands = instruction.operands.map((operand) => this.#get(operand, wide));
        return operationCode(instruction.operation, operands, wide, integer);
      }
    }
  }

  #loop(loop: Loop): Code {
    const start = [this.#get(loop.begin), this.#set(loop.counter)];
    const turns = loop.counter.varying
      ? this.#vectorLoop(loop)
      : this.#repeat(loop, this.block(loop.body, false), loop.step, 0);
    return [start, turns];
  }

  /** Runs while counter + lookAhead < end. */
  #repeat({ counter, end }: Loop, body: Code, step: number, lookAhead: number): Code {
    const integer = this.#integer;
    const counterPlus = (amount: number): Code => [this.#get(counter), integer.constant(amount), integer.add];
    const test = [counterPlus(lookAhead), this.#get(end), integer.less];
    const turn = [body, counterPlus(step), this.#set(counter), test, Control.repeatIf];
    return [test, Control.if, Control.loop, turn, Control.end, Control.end];
  }

  #vectorLoop(loop: Loop): Code {
    const outerValues = new Set<Value>();
    for (const instruction of everyInstruction(loop.body)) {
      for (const value of inputsOf(instruction))
        if (value.depth < loop.counter.depth && holdsLanes(value)) outerValues.add(value);
    }
    const before = [...outerValues].map((value) => this.#broadcast(value));
    const [rotate, after]: Code[][] = [[], []];
    for (const [variable, reduction] of reductionsOf(loop)) {
      const count = reduction === 'add' ? PARTIAL_SUMS / LANES : 1;
      const partials = Array.from({ length: count }, () => this.#newLocal(Type.v128));
      this.#partials.set(variable, partials);
      before.push(partials.map((partial) => [neutral(reduction), Control.set(partial)]));
      rotate.push(
        [...partials.slice(1), partials[0]].map(Control.get),
        partials.toReversed().map(Control.set),
      );
      after.push(
        this.#get(variable),
        fold(partials, reduction),
        reductionCode(Scalar, reduction),
        this.#set(variable),
      );
    }
    const pair = [this.block(loop.body, true), rotate];
    const integer = this.#integer;
    const advance = [this.#get(loop.counter), integer.constant(LANES), integer.add, this.#set(loop.counter)];
    const group = Array.from({ length: loop.step / LANES }, (_, n) => (n === 0 ? pair : [advance, pair]));
    const turns =
      loop.step > 1
        ? [this.#repeat(loop, group, LANES, 0)]
        : [
            this.#repeat(loop, pair, LANES, LANES - 1),
            this.#repeat(loop, this.block(loop.body, false), 1, 0),
          ];
    this.#partials.clear();
    return [before, turns, after];
  }
}

/** Folding by halves gives the same bits however far the partial results have been rotated. */
function fold(partials: number[], reduction: Reduction): Code {
  const code: Code[] = [];
  for (let half = partials.length / 2; half >= 1; half /= 2) {
    for (let n = 0; n < half; n++) {
      const [lower, upper] = [partials[n], partials[n + half]];
      code.push(Control.get(lower), Control.get(upper), reductionCode(Vector, reduction), Control.set(lower));
    }
  }
  const lanes = [0, 1].map((lane) => [Control.get(partials[0]), Vector.lane(lane)]);
  return [code, lanes, reductionCode(Scalar, reduction)];
}

function operationCode(
  operation: Operation,
  operands: Code[],
  wide: boolean,
  integer: typeof Integer,
): Code[] {
  const [a, b] = operands;
  switch (operation) {
    case 'integerAdd':
    case 'advance':
      return [a, b, integer.add];
    case 'integerMultiply':
      return [a, b, integer.multiply];
    case 'toReal':
      return [a, integer.toReal, wide ? [Vector.splat, Vector.constant(0, 1), Vector.add] : []];
    // The scalar forms pick as the vector instructions do, so that a remainder behaves like any lane.
    case 'min':
      return wide ? [a, b, Vector.min] : [b, a, b, a, Scalar.less, Scalar.select];
    case 'max':
      return wide ? [a, b, Vector.max] : [b, a, a, b, Scalar.less, Scalar.select];
    case 'negate':
    case 'abs':
    case 'sqrt':
    case 'floor':
    case 'ceil':
    case 'add':
    case 'subtract':
    case 'multiply':
    case 'divide':
    case 'less':
    case 'lessOrEqual':
    case 'select':
    case 'powerOfTwo':
    case 'binaryExponent':
      return [operands, (wide ? Vector : Scalar)[operation]];
    default:
      return wide ? callByLane(operation, operands) : [operands, Control.call(operation)];
  }
}

function callByLane(name: LibraryFunction, operands: Code[]): Code[] {
  const call = (lane: number): Code[] => [
    operands.map((operand) => [operand, Vector.lane(lane)]),
    Control.call(name),
  ];
  return [call(0), Vector.splat, call(1), Vector.replaceLane(1)];
}
