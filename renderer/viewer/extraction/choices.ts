import {
  extremesOf,
  isCentred,
  type Range,
  robustRange,
  steadiedRange,
  usableRange,
} from '../../../engine/chart/field-range.ts';
import { type ColourMapName, type ColourScale, lumaAt } from '../colour-maps.ts';
import type { Choices, FieldDisplay, FieldStyle } from '../picture.ts';
import type { PaintedSheet } from './contours.ts';
import { DEFORMATION_SHARE, type Domain, partsOf, sizeOf } from './field-picture.ts';
import { sample } from './sheet.ts';
import { drawnValues, evenSamples, longestOf, usedValues } from './statistics.ts';

/** A prime, so that the samples do not follow the lines of a grid. */
const VOLUME_STRIDE = 7;
/** Where an isosurface lies in the range of its quantity, until the user moves it. */
const ISO_SHARE = 0.7;

type Maps = Record<'plain' | 'signed', ColourMapName>;
const USUAL_MAPS: Maps = { plain: 'Viridis', signed: 'Blue to red' };
/** They stand out against those of the fluid, and against its schlieren. */
const SOLID_MAPS: Maps = { plain: 'Yellow to red', signed: 'Purple to orange' };

function volumeSamples(domains: Domain[], part: 'colours' | 'iso'): Float32Array {
  return new Float32Array(
    domains.flatMap(({ survey, [part]: field }) => (field ? usedValues(survey, field, VOLUME_STRIDE) : [])),
  );
}

/** Of what is drawn. An isosurface may pass anywhere, so where it is all there is, they are of the volume. */
function colourSamples(
  domains: Domain[],
  display: FieldDisplay,
): { samples: Float32Array; extremes?: Range } {
  const found = domains.flatMap(({ survey, colours, iso }) => {
    if (!colours || (iso && survey.planes(display).length === 0)) return [];
    const parts = partsOf(survey, display);
    // All the surfaces together hide the slices.
    const faces = display.surfaces === 'all' ? parts.filter(({ face }) => face) : [];
    const painted = (faces.length > 0 ? faces : parts).map(
      ({ sheet }): PaintedSheet => ({
        sheet,
        points: sheet.points,
        scalars: sample(sheet, colours[sheet.patch]),
      }),
    );
    return [
      {
        samples: evenSamples(painted, display.isWhole ? undefined : survey.focus),
        drawn: painted.map(drawnValues),
      },
    ];
  });
  const extremes = extremesOf(found.flatMap(({ drawn }) => drawn));
  if (extremes) return { samples: new Float32Array(found.flatMap(({ samples }) => [...samples])), extremes };
  const samples = volumeSamples(domains, 'colours');
  return { samples, extremes: extremesOf([samples]) };
}

/** Judged by the median. The threshold gives way to the last verdict, so that lines do not blink. */
function isDark(scale: ColourScale, samples: Float32Array, wasDark: boolean | undefined): boolean {
  const median = samples
    .filter(Number.isFinite)
    .sort()
    .at(samples.length >> 1);
  const threshold = wasDark === undefined ? 0.42 : wasDark ? 0.45 : 0.39;
  return median !== undefined && lumaAt(scale, median) < threshold;
}

/** The largest round factor that keeps the deformation within its share of the domain. */
function fittingScale(domains: Domain[]): number | undefined {
  const longest = Math.max(
    ...domains.map(({ survey, displacement }) => (displacement ? longestOf(survey, displacement) : 0)),
  );
  if (!longest) return undefined;
  const exact = (DEFORMATION_SHARE * Math.max(...domains.map(({ survey }) => sizeOf(survey)))) / longest;
  const unit = 10 ** (Math.floor(Math.log10(exact)) - 1);
  return Number((Math.floor(exact / unit + 1e-3) * unit).toPrecision(2));
}

/**
 * Settles all that the user left open, once for all the runs on show. `previous` is what served for an earlier
 * frame of the same motion, and is kept where it can be.
 */
export function choose(
  domains: Domain[],
  display: FieldDisplay,
  style: FieldStyle,
  previous?: Choices,
  usualMaps = USUAL_MAPS,
): Choices {
  const { samples, extremes } = colourSamples(domains, display);
  const automatic = robustRange(samples, extremes);
  const steady = steadiedRange(
    previous?.range,
    display.schlieren ? [0, Math.max(automatic[1], 1e-30)] : automatic,
  );
  const range = style.range === 'full' ? usableRange(extremes) : (style.range ?? steady);
  const usualMap = display.schlieren ? 'Schlieren' : isCentred(steady) ? usualMaps.signed : usualMaps.plain;
  const scale = { range, map: style.map ?? usualMap };
  const choices: Choices = { ...scale, extremes, isDark: isDark(scale, samples, previous?.isDark) };
  if (domains.some(({ iso }) => iso)) {
    const [low, high] = steadiedRange(previous?.isoRange, robustRange(volumeSamples(domains, 'iso')));
    choices.isoRange = [low, high];
    choices.isoValue = display.isoValue ?? Number((low + ISO_SHARE * (high - low)).toPrecision(4));
  }
  if (domains.some(({ displacement }) => displacement)) {
    // It only ever shrinks, since a scale that followed each frame would hide the motion.
    const least = Math.min(fittingScale(domains) ?? Infinity, previous?.deformationScale ?? Infinity);
    choices.deformationScale = display.deformationScale ?? (least < Infinity ? least : undefined);
  }
  return choices;
}

/** The same for the solids in a fluid. Their deformation is not magnified, since the fluid's grid follows it. */
export function chooseForSolids(
  solids: Domain[],
  display: FieldDisplay,
  style: FieldStyle,
  previous?: Choices,
): Choices {
  return choose(solids, { ...display, schlieren: false, deformationScale: 1 }, style, previous, SOLID_MAPS);
}
