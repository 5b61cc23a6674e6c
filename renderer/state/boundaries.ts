/**
 * The chosen boundaries after a click on `name`. The first choice takes the place of any default that the grid
 * lacks. `known` are the grid's, if the node is wired to one.
 */
export function withToggled(chosen: string[], name: string, known: string[], defaults: string[]): string[] {
  if (chosen.includes(name)) return chosen.filter((other) => other !== name);
  const replacesDefaults = known.includes(name) && String(chosen) === String(defaults);
  return [...chosen.filter((other) => !replacesDefaults || known.includes(other)), name];
}
