/** The names of a model's boundaries that have conditions of these kinds. */
export function boundariesOf<Condition extends { kind: string; boundaries: string[] }>(
  { boundaries: conditions }: { boundaries: Condition[] },
  ...kinds: Condition['kind'][]
): string[] {
  return conditions.flatMap(({ kind, boundaries }) => (kinds.includes(kind) ? boundaries : []));
}
