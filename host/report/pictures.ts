// The grid and the fields of a run's last frame, drawn without a window.
import { SERIES_COLOURS } from '../../engine/chart/chart.ts';
import { isCentred, robustRange } from '../../engine/chart/field-range.ts';
import { formatNumber, formatRange } from '../../engine/chart/format.ts';
import { html, type Markup } from '../../engine/chart/markup.ts';
import { formatPosition } from '../../engine/diagnostic.ts';
import { fieldsOnPatch, type RunResults } from '../../engine/export/results.ts';
import type { GridView } from '../../engine/grid/grid-view.ts';
import { areOfSolid, DISPLACEMENT_NAMES, type FrameField } from '../../engine/plan/events.ts';
import { MOST_COLOURS, pngAddress } from './png.ts';
import { type Extent, framingOf, type Polygon, polygonsOf } from './polygons.ts';
import { Raster } from './raster.ts';

const MOST_FIELDS = 7;
/** A prime, so that the samples do not follow the rows of pixels. */
const SAMPLE_STRIDE = 13;
/** Viridis, and ColorBrewer's blue to red for signed fields, as the viewer has them. */
const RAMPS = {
  rising: ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'],
  signed: [
    '#053061',
    '#2166ac',
    '#4393c3',
    '#92c5de',
    '#d1e5f0',
    '#f7f7f7',
    '#fddbc7',
    '#f4a582',
    '#d6604d',
    '#b2182b',
    '#67001f',
  ],
};

interface Domain {
  grid: GridView;
  polygons: Polygon[];
  fields: FrameField[];
}

function channelsOf(colour: string): number[] {
  return [...Buffer.from(colour.slice(1), 'hex')];
}

function paletteOf(ramp: string[]): number[][] {
  const stops = ramp.map(channelsOf);
  return Array.from({ length: MOST_COLOURS }, (_, n) => {
    const place = ((n + 0.5) / MOST_COLOURS) * (stops.length - 1);
    const [below, above] = [stops[Math.floor(place)], stops[Math.floor(place) + 1]];
    return below.map((channel, at) => Math.round(channel + (place % 1) * (above[at] - channel)));
  });
}

function gridPicture(domains: Domain[], extent: Extent): Markup {
  const colours = SERIES_COLOURS.light;
  const raster = new Raster(extent);
  const keyOf = ({ name, level }: GridView['patches'][number]): string => (level ? `Level ${level}` : name);
  const names = [...new Set(domains.flatMap(({ grid }) => grid.patches.map(keyOf)))];
  for (const { grid, polygons } of domains) {
    const shades = grid.patches.map((patch) => names.indexOf(keyOf(patch)) % colours.length);
    for (const { patch, corners } of polygons) raster.outline(corners, shades[patch]);
  }
  const legend = names
    .slice(0, colours.length)
    .map((name, n) => html`<span><i style="background:${colours[n]}"></i>${name}</span>`);
  const address = pngAddress(raster, colours.map(channelsOf), (shade) => shade);
  return html`<figure><img alt="The grid" src="${address}"><figcaption class="legend"><b>Grid</b>${legend}</figcaption></figure>`;
}

function fieldPicture(name: string, domains: Domain[], extent: Extent): Markup {
  const raster = new Raster(extent);
  for (const { fields, polygons } of domains) {
    const values = fields.find((field) => field.name === name)?.values;
    if (!values) continue;
    for (const { corners } of polygons)
      raster.fill(
        corners,
        corners.map(({ from, to, share }) => (1 - share) * values[from] + share * values[to]),
      );
  }
  const range = robustRange(raster.values.filter((_, pixel) => pixel % SAMPLE_STRIDE === 0));
  const ramp = isCentred(range) ? RAMPS.signed : RAMPS.rising;
  const [low, high] = range;
  const ends = formatRange(range);
  const address = pngAddress(raster, paletteOf(ramp), (value) =>
    Math.max(0, Math.min(MOST_COLOURS - 1, Math.floor((MOST_COLOURS * (value - low)) / (high - low)))),
  );
  return html`<figure><img alt="${name}" src="${address}"><figcaption class="legend"><b>${name}</b><span>${ends[0]}<i class="ramp" style="background:linear-gradient(90deg,${ramp.join()})"></i>${ends[1]}</span></figcaption></figure>`;
}

/** A solid's grid is its shape at rest. It is moved to where the solid is, so that it meets a fluid's. */
function displaced(grid: GridView, fields: FrameField[]): GridView {
  if (!areOfSolid(fields.map(({ name }) => name))) return grid;
  const patches = grid.patches.map((patch, n) => {
    const own = fieldsOnPatch(fields, grid, n);
    const shifts = DISPLACEMENT_NAMES.map((wanted) => own.find(({ name }) => name === wanted)?.values);
    return {
      ...patch,
      vertices: patch.vertices.map((place, at) => place + (shifts[at % 3]?.[Math.floor(at / 3)] || 0)),
    };
  });
  return { ...grid, patches };
}

/** The first of each domain, then the second of each, so that every domain is among those shown. */
function fieldNames(domains: { fields: string[] }[]): string[] {
  const ranked = domains.flatMap(({ fields }) => [...fields.entries()]);
  return [...new Set(ranked.sort(([a], [b]) => a - b).map(([, name]) => name))];
}

export function drawPictures(results: RunResults): Markup | undefined {
  const frame = results.frames.at(-1);
  if (!frame || frame.domains.length === 0) return undefined;
  const isCoupled = frame.domains.length > 1;
  const grids = frame.domains.map(({ grid }, n) =>
    isCoupled ? displaced(results.grid(grid), results.fields(frame, n)) : results.grid(grid),
  );
  const extent = framingOf(grids);
  const domains = grids.map((grid, n) => ({
    grid,
    polygons: [...polygonsOf(grid, extent.height)],
    fields: results.fields(frame, n),
  }));
  const names = fieldNames(frame.domains);
  const [from, to] = [extent.low, extent.high].map((corner) => formatPosition(corner.slice(0, 2)));
  const remarks = [
    `${frame.label ?? `At t = ${formatNumber(frame.time)}`}, from ${from} to ${to}.`,
    grids[0].dimension === 3 && ` The slice is at z = ${formatNumber(extent.height, 3)}.`,
    !isCoupled && areOfSolid(names) && ' The solid is drawn undeformed.',
    names.length > MOST_FIELDS && ` Not shown: ${names.slice(MOST_FIELDS).join(', ')}.`,
  ];
  const fields = names.slice(0, MOST_FIELDS).map((name) => fieldPicture(name, domains, extent));
  return html`<p class="note">${remarks}</p><div class="figures">${gridPicture(domains, extent)}${fields}</div>`;
}
