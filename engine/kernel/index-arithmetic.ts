import type { Real } from './real.ts';
import type { Recorder, Traced } from './recorder.ts';

interface Term {
  value: Traced<'integer'>;
  factor: number;
}

/** Kept as a sum of terms, so that an address splits into the parts that each loop changes. */
export interface IndexSum {
  readonly terms: readonly Term[];
  readonly constant: number;
}

/** A 32-bit integer in a kernel. */
export type Index = number | IndexSum;

export function indexOf(value: Traced<'integer'>): Index {
  return { terms: [{ value, factor: 1 }], constant: 0 };
}

function asSum(index: Index): IndexSum {
  return typeof index === 'number' ? { terms: [], constant: index } : index;
}

/** Both lists are in order of depth and then of id, and so is their sum. */
function mergeTerms(a: readonly Term[], b: readonly Term[]): readonly Term[] {
  if (a.length === 0) return b;
  const terms: Term[] = [];
  let [m, n] = [0, 0];
  while (m < a.length && n < b.length) {
    const order = a[m].value.depth - b[n].value.depth || a[m].value.id - b[n].value.id;
    if (order !== 0) {
      terms.push(order < 0 ? a[m++] : b[n++]);
      continue;
    }
    const factor = a[m].factor + b[n++].factor;
    if (factor !== 0) terms.push({ value: a[m].value, factor });
    m++;
  }
  while (m < a.length) terms.push(a[m++]);
  while (n < b.length) terms.push(b[n++]);
  return terms;
}

export function plus(...indices: Index[]): Index {
  let terms: readonly Term[] = [];
  let constant = 0;
  for (const index of indices) {
    constant += typeof index === 'number' ? index : index.constant;
    if (typeof index !== 'number') terms = mergeTerms(terms, index.terms);
  }
  return terms.length === 0 ? constant : { terms, constant };
}

export function minus(a: Index, b: Index): Index {
  return plus(a, times(b, -1));
}

export function times(a: Index, b: Index): Index {
  if (typeof b === 'number') {
    if (typeof a === 'number') return a * b;
    if (b === 0) return 0;
    const terms = a.terms.map(({ value, factor }) => ({ value, factor: factor * b }));
    return { terms, constant: a.constant * b };
  }
  if (typeof a === 'number') return times(b, a);
  if (isVarying(a) || isVarying(b)) throw new Error('The counter of a vector loop cannot be multiplied.');
  const { recorder } = a.terms[0].value;
  const operands = [recordedIndex(recorder, a), recordedIndex(recorder, b)];
  return indexOf(recorder.operation('integer', 'integerMultiply', operands));
}

export function toReal(index: Index): Real {
  if (typeof index === 'number') return index;
  const { recorder } = index.terms[0].value;
  return recorder.operation('real', 'toReal', [recordedIndex(recorder, index)]);
}

function isVarying(sum: IndexSum): boolean {
  return sum.terms.some((term) => term.value.varying);
}

function recordedTerm({ value, factor }: Term, scale: number): Traced<'integer'> {
  if (value.varying && factor !== 1) throw new Error('A vector loop must step through arrays one by one.');
  if (factor * scale === 1) return value;
  const { recorder } = value;
  return recorder.operation('integer', 'integerMultiply', [
    value,
    recorder.constant('integer', factor * scale),
  ]);
}

export function recordedIndex(recorder: Recorder, index: Index): Traced<'integer'> {
  const { terms, constant } = asSum(index);
  const parts = terms.map((term) => recordedTerm(term, 1));
  if (constant !== 0 || parts.length === 0) parts.unshift(recorder.constant('integer', constant));
  return parts.reduce((sum, part) => recorder.operation('integer', 'integerAdd', [sum, part]));
}

/**
 * WebAssembly adds a constant to an address for free, but only a positive one. Array bases are lowered by
 * this many bytes, so that the neighbours on both sides of a point share one address.
 */
const ADDRESS_BIAS = 64;

export function elementAddress(
  base: Traced<'address'>,
  index: Index,
  elementBytes: number,
): { address: Traced<'address'>; byteOffset: number } {
  const { recorder } = base;
  const { terms, constant } = asSum(index);
  const byteOffset = constant * elementBytes + ADDRESS_BIAS;
  const lowering = recorder.constant('integer', Math.min(byteOffset, 0) - ADDRESS_BIAS);
  let address = recorder.operation('address', 'advance', [base, lowering]);
  for (const term of terms)
    address = recorder.operation('address', 'advance', [address, recordedTerm(term, elementBytes)]);
  return { address, byteOffset: Math.max(byteOffset, 0) };
}
