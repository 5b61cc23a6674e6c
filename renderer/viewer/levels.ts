/** They stand out from the usual colour maps, and from both themes. */
const LEVEL_COLOURS = ['#ff8a1e', '#ff3ea5', '#19c8ff', '#8ae234'];

/** That of the outlines of a level of refinement, from 1. */
export function levelColour(level: number): string {
  return LEVEL_COLOURS[(level - 1) % LEVEL_COLOURS.length];
}
