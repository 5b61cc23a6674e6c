import {
  interpolateCividis,
  interpolateInferno,
  interpolatePuOr,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
  interpolateYlOrRd,
} from 'd3-scale-chromatic';
import type { Range } from '../../engine/chart/field-range.ts';

/** The darkness of a schlieren picture is exp(−k s), for a gradient s from 0 to 1. */
const SCHLIEREN_CONTRAST = 3.5;

/** Each gives the CSS colour at a fraction of the range. */
export const COLOUR_MAPS = {
  'Blue to red': (fraction: number): string => interpolateRdBu(1 - fraction),
  'Purple to orange': interpolatePuOr,
  Viridis: interpolateViridis,
  Inferno: interpolateInferno,
  Cividis: interpolateCividis,
  Turbo: interpolateTurbo,
  'Yellow to red': interpolateYlOrRd,
  Grey: (fraction: number): string => `rgb(${Array(3).fill(Math.round(250 * fraction))})`,
  Schlieren: (fraction: number): string =>
    `rgb(${Array(3).fill(Math.round(250 * Math.exp(-SCHLIEREN_CONTRAST * fraction)))})`,
} as const;

export type ColourMapName = keyof typeof COLOUR_MAPS;

export interface ColourScale {
  map: ColourMapName;
  range: Range;
}

/** The scale of a picture. A solid beside a fluid has one of its own. */
export interface ColourScales extends ColourScale {
  solid?: ColourScale;
}

/** The brightness of a value's colour, from 0 to 1. */
export function lumaAt({ map, range: [low, high] }: ColourScale, value: number): number {
  const [red, green, blue] = channelsOf(
    COLOUR_MAPS[map](Math.max(0, Math.min(1, (value - low) / (high - low)))),
  );
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

export function colourStops(name: ColourMapName, count: number): string[] {
  return Array.from({ length: count }, (_, stop) => COLOUR_MAPS[name](stop / (count - 1)));
}

/** Red, green and blue from 0 to 255, of a colour written as `#rrggbb` or `rgb(r, g, b)`. */
export function channelsOf(colour: string): number[] {
  return colour.startsWith('#')
    ? [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16))
    : (colour.match(/[\d.]+/g) ?? []).map(Number);
}

/** A colour thinned towards that of the paper. */
export function tint(colour: string, paper: string, strength: number): string {
  const under = channelsOf(paper);
  return `rgb(${channelsOf(colour).map((value, at) => Math.round(under[at] + strength * (value - under[at])))})`;
}
