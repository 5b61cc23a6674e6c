import { ADDRESSABLE_BYTES, type AddressBits, PAGE_BYTES } from '../heap.ts';
import { LIBRARY, LIBRARY_FUNCTIONS, type LibraryFunction } from '../program.ts';

// The few parts of the WebAssembly binary format that a kernel needs. An assembler library takes
// longer to load than a small run takes to finish, and V8 does the optimising either way.

/** Bytes in order, nested to any depth, so that nothing is copied until the module is whole. */
export type Code = readonly (number | Code)[];

export const Type = { i32: 0x7f, i64: 0x7e, f64: 0x7c, v128: 0x7b } as const;

function unsigned(value: number): number[] {
  const bytes: number[] = [];
  let rest = value;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

function signed(value: number): number[] {
  const bytes: number[] = [];
  let rest = value | 0;
  for (; rest >= 0x40 || rest < -0x40; rest >>= 7) bytes.push((rest & 0x7f) | 0x80);
  return [...bytes, rest & 0x7f];
}

function doubles(...values: number[]): number[] {
  return [...new Uint8Array(Float64Array.from(values).buffer)];
}

function simd(opcode: number): number[] {
  return [0xfd, ...unsigned(opcode)];
}

function memoryAccess(opcode: number[], alignment: number): (byteOffset: number) => Code {
  return (byteOffset) => [opcode, alignment, unsigned(byteOffset)];
}

export const Control = {
  loop: [0x03, 0x40],
  if: [0x04, 0x40],
  end: [0x0b],
  repeatIf: [0x0d, 0],
  get: (local: number): Code => [0x20, unsigned(local)],
  set: (local: number): Code => [0x21, unsigned(local)],
  call: (name: LibraryFunction): number[] => [0x10, LIBRARY_FUNCTIONS.indexOf(name)],
};

export const Integer = {
  type: Type.i32 as number,
  constant: (value: number): number[] => [0x41, ...signed(value)],
  load: memoryAccess([0x28], 2),
  loadAddress: memoryAccess([0x28], 2),
  fromParameter: [] as number[],
  add: [0x6a],
  multiply: [0x6c],
  less: [0x48],
  toReal: [0xb7],
};

/** Indices and addresses in a 64-bit memory. Those in arrays and parameters still have 32 bits. */
export const LongInteger: typeof Integer = {
  type: Type.i64,
  constant: (value) => [0x42, ...signed(value)],
  load: memoryAccess([0x34], 2),
  loadAddress: memoryAccess([0x29], 3),
  fromParameter: [0xac],
  add: [0x7c],
  multiply: [0x7e],
  less: [0x53],
  toReal: [0xb9],
};

/** In a sum with this, a whole k lies in the low bits as the exponent of 2^k does in the high ones. */
const EXPONENT_SHIFTER = 2 ** 52 + 1023;

export const Scalar = {
  constant: (value: number): number[] => [0x44, ...doubles(value)],
  load: memoryAccess([0x2b], 3),
  store: memoryAccess([0x39], 3),
  less: [0x63],
  lessOrEqual: [0x65],
  abs: [0x99],
  negate: [0x9a],
  ceil: [0x9b],
  floor: [0x9c],
  sqrt: [0x9f],
  add: [0xa0],
  subtract: [0xa1],
  multiply: [0xa2],
  divide: [0xa3],
  maxKeepingNaN: [0xa5],
  select: [0x1b],
  powerOfTwo: [0x44, ...doubles(EXPONENT_SHIFTER), 0xa0, 0xbd, 0x42, 52, 0x86, 0xbf],
  binaryExponent: [0xbd, 0x42, 52, 0x88, 0xb9, 0x44, ...doubles(1023), 0xa1],
  and: [0x71],
  any: [] as number[],
};

export const LANES = 2;

function splatted(value: number): number[] {
  return [...simd(0x0c), ...doubles(value, value)];
}

export const Vector = {
  constant: (first: number, second: number): number[] => [...simd(0x0c), ...doubles(first, second)],
  load: memoryAccess(simd(0x00), 3),
  store: memoryAccess(simd(0x0b), 3),
  splat: simd(0x14),
  /** Turns 0 or 1 into a mask of all zeros or all ones. */
  splatCondition: [...Integer.constant(-1), ...Integer.multiply, ...simd(0x11)],
  lane: (lane: number): number[] => [...simd(0x21), lane],
  replaceLane: (lane: number): number[] => [...simd(0x22), lane],
  less: simd(0x49),
  lessOrEqual: simd(0x4b),
  select: simd(0x52),
  ceil: simd(0x74),
  floor: simd(0x75),
  abs: simd(0xec),
  negate: simd(0xed),
  sqrt: simd(0xef),
  add: simd(0xf0),
  subtract: simd(0xf1),
  multiply: simd(0xf2),
  divide: simd(0xf3),
  maxKeepingNaN: simd(0xf5),
  min: simd(0xf6),
  max: simd(0xf7),
  powerOfTwo: [...splatted(EXPONENT_SHIFTER), ...simd(0xf0), 0x41, 52, ...simd(0xcb)],
  binaryExponent: [
    ...[0x41, 52, ...simd(0xcd)],
    ...[...splatted(2 ** 52), ...simd(0x50)],
    ...[...splatted(EXPONENT_SHIFTER), ...simd(0xf1)],
  ],
  and: simd(0x4e),
  any: simd(0x53),
};

function flatten(code: Code, bytes: number[] = []): number[] {
  for (const part of code) {
    if (typeof part === 'number') bytes.push(part);
    else flatten(part, bytes);
  }
  return bytes;
}

function list(entries: Code[]): Code {
  return [unsigned(entries.length), entries];
}

function sized(content: Code): Code {
  const bytes = flatten(content);
  return [unsigned(bytes.length), bytes];
}

function text(name: string): Code {
  return sized([...new TextEncoder().encode(name)]);
}

function section(id: number, entries: Code[]): Code {
  return [id, sized(list(entries))];
}

/** The kernel's parameters: its argument block, and the two ends of its range. */
export const PARAMETER_COUNT = 3;

/** All of a module but its code. */
function preamble(addressBits: AddressBits): number[] {
  const limits = [addressBits === 64 ? 0x07 : 0x03, 1, unsigned(ADDRESSABLE_BYTES[addressBits] / PAGE_BYTES)];
  const signatures = [
    [0x60, PARAMETER_COUNT, Type.i32, Type.i32, Type.i32, 0],
    [0x60, 1, Type.f64, 1, Type.f64],
    [0x60, 2, Type.f64, Type.f64, 1, Type.f64],
  ];
  const imports = [
    ...LIBRARY_FUNCTIONS.map((name) => [text('math'), text(name), 0x00, LIBRARY[name].length]),
    [text('heap'), text('memory'), 0x02, limits],
  ];
  return flatten([
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, signatures),
    section(2, imports),
    section(3, [[0]]),
    section(7, [[text('run'), 0x00, LIBRARY_FUNCTIONS.length]]),
  ]);
}

const PREAMBLES = { 32: preamble(32), 64: preamble(64) };

/** A module that imports the heap and the library functions, and exports one function, `run`. */
export function encodeModule(
  localTypes: number[],
  code: Code,
  addressBits: AddressBits,
): Uint8Array<ArrayBuffer> {
  const body = flatten([list(localTypes.map((type) => [1, type])), code, Control.end]);
  const heading = flatten([1, unsigned(body.length)]);
  const start = flatten([PREAMBLES[addressBits], 10, unsigned(heading.length + body.length), heading]);
  const module = new Uint8Array(start.length + body.length);
  module.set(start);
  module.set(body, start.length);
  return module;
}
