/** 0, 1, ..., count - 1. */
export function sequence(count: number): number[] {
  return Array.from({ length: count }, (_, n) => n);
}

export function transposed<Entry>(rows: Entry[][]): Entry[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

/** A copy with room for twice as many. */
export function doubled<Data extends Int32Array | Float64Array>(array: Data): Data {
  const longer = new (array.constructor as new (length: number) => Data)(2 * array.length);
  longer.set(array);
  return longer;
}
