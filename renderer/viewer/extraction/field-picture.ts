import { grown } from '../../../engine/geometry/bounds.ts';
import { plus } from '../../../engine/geometry/vector.ts';
import { UNDERLYING } from '../../../engine/grid/grid-view.ts';
import { PointKind } from '../../../engine/grid/overset-grid.ts';
import { type Bounds, extentsOf, overlapOf, shrunk } from '../boxes.ts';
import { tint } from '../colour-maps.ts';
import { levelColour } from '../levels.ts';
import type { Choices, FieldDisplay, Figure, Layer, Palette, Picture, Sight } from '../picture.ts';
import { pointAt } from '../vectors.ts';
import {
  boundaryColour,
  isOneSided,
  normalsOfSheet,
  outlineOfSheet,
  patchOf,
  pictureOf,
  rankOf,
} from './common-layers.ts';
import { addContours, contourLevels, type PaintedSheet } from './contours.ts';
import { glyphs, streamlines, vectorAt } from './flow-lines.ts';
import { Framing } from './framing.ts';
import { joinLayers } from './join-layers.ts';
import { memoised } from './memory.ts';
import { type Sheet, sample, smoothNormals } from './sheet.ts';
import { Strokes } from './strokes.ts';
import type { BoundaryFace, Field, Survey } from './survey.ts';

/** An automatic deformation moves no point by more than this share of the domain's size. */
export const DEFORMATION_SHARE = 0.1;

/** One domain of a frame, with what was asked for of it. What it lacks is left out. */
export interface Domain {
  survey: Survey;
  colours?: Field;
  iso?: Field;
  vector?: Field[];
  displacement?: Field[];
  /** A solid beside a fluid, which is drawn where it truly is and by choices of its own. */
  isWetted?: boolean;
}

export interface FieldSetting {
  display: FieldDisplay;
  choices: Choices;
  palette: Palette;
  sight?: Sight;
  /** Draws the boundaries in the colours of their names. */
  namesBoundaries?: boolean;
}

interface Part {
  sheet: Sheet;
  face?: BoundaryFace;
  isLevel?: boolean;
}

/** The planes and faces on which a field is seen. */
export function partsOf(survey: Survey, display: FieldDisplay): Part[] {
  const faces = survey.dimension === 3 ? survey.visibleFaces(display) : [];
  return [
    ...survey.planeSheets(display).map((sheet) => ({ sheet })),
    ...faces.map((face) => ({ sheet: face.sheet, face })),
  ];
}

export function sizeOf({ bounds }: Survey): number {
  return Math.max(...extentsOf(bounds));
}

const isOutOfPlane = memoised(
  ({ survey, displacement }: Domain): boolean =>
    survey.dimension === 2 && displacement?.[2].some((values) => values.some(Boolean)) === true,
);

/** Streamlines in open space hide each other, so only a bundle round the bodies is drawn. */
function rakeOf({ bodies, bounds }: Survey): Bounds {
  return bodies ? grown(bodies, 0.3 * Math.max(...extentsOf(bodies).slice(1))) : bounds;
}

/** The rim of a refinement patch's sheet, without that of the holes that finer patches leave in it. */
function outerRim({ rim, from, towards }: Sheet, mask: Uint8Array): Uint32Array {
  const isUnder = (point: number): boolean =>
    mask[from[point]] === UNDERLYING || (towards !== undefined && mask[towards.to[point]] === UNDERLYING);
  return rim.filter((point, at) => !isUnder(point) && !isUnder(rim[at ^ 1]));
}

/** Makes the layers of one domain. */
class Painter {
  readonly #domain: Domain;
  readonly #setting: FieldSetting;
  /** For lines that lie on the field. */
  readonly #ink: string;

  constructor(domain: Domain, setting: FieldSetting) {
    this.#domain = domain;
    this.#setting = setting;
    this.#ink = setting.choices.isDark ? '#f4f6f9' : '#1f2733';
  }

  layers(surveys: Survey[]): Layer[] {
    const { survey, iso } = this.#domain;
    const { display, choices } = this.#setting;
    const levels = iso && choices.isoValue !== undefined ? survey.isosurface(iso, choices.isoValue) : [];
    const parts = [...partsOf(survey, display), ...levels.map((sheet) => ({ sheet, isLevel: true }))];
    return joinLayers([
      ...parts.flatMap((part, n) => this.#partLayers(part, this.#keyOf(part, n), surveys)),
      ...this.#contours(parts),
      ...this.#flowLines(),
      ...(survey.dimension === 2 ? this.#edges(surveys) : []),
    ]);
  }

  /** The like parts of one level of one grid share a key, and so a layer. */
  #keyOf({ sheet, face, isLevel }: Part, n: number): string {
    const { level, node, name } = this.#domain.survey.patches[sheet.patch];
    return level ? JSON.stringify([node, name, face?.name, face?.isBody, isLevel]) : String(n);
  }

  #placed(sheet: Sheet): Float32Array {
    const { survey, displacement } = this.#domain;
    if (!displacement) return sheet.points;
    // A point in a hole is not drawn, but if it flew far off it would cost the others their precision.
    const { mask } = survey.patches[sheet.patch];
    const scale = this.#setting.choices.deformationScale ?? 1;
    const moves = displacement.map((part) => sample(sheet, part[sheet.patch]));
    const points = sheet.points.slice();
    moves.forEach((move, axis) => {
      for (let n = 0; n < move.length; n++)
        if (mask[sheet.from[n]] !== PointKind.unused) points[3 * n + axis] += scale * move[n] || 0;
    });
    return points;
  }

  #partLayers({ sheet, face, isLevel }: Part, key: string, surveys: Survey[]): Layer[] {
    const { survey, colours } = this.#domain;
    const { display, palette, namesBoundaries } = this.#setting;
    const points = this.#placed(sheet);
    const isLit = face || isLevel || isOutOfPlane(this.#domain);
    const named = face && namesBoundaries ? boundaryColour(palette, surveys, face.name) : undefined;
    const fill: Layer = {
      key: `fill/${key}`,
      shape: 'triangles',
      points,
      cells: sheet.triangles,
      colour: tint(named ?? palette.faint, palette.paper, 0.5),
      scalars: colours && !named ? sample(sheet, colours[sheet.patch]) : undefined,
      isOfSolid: this.#domain.isWetted,
      oneSided: face && isOneSided(face, display),
      rank: rankOf(this.#domain.isWetted ? 'solid' : 'fill', sheet.patch),
      patch: patchOf(survey, sheet),
      boundary: face?.name,
    };
    if (isLit)
      fill.normals = points === sheet.points ? normalsOfSheet(sheet) : smoothNormals(points, sheet.triangles);
    if (isLevel || fill.oneSided) return [fill];
    const lines = { shape: 'lines', points, rank: rankOf('mesh', sheet.patch) } as const;
    const layers = [fill];
    if (display.mesh)
      layers.push({
        ...lines,
        key: `mesh/${key}`,
        cells: sheet.meshLines,
        colour: tint(this.#ink, '#808892', 0.35),
      });
    const { level, mask } = survey.patches[sheet.patch];
    if (level && display.levels) {
      const style = { colour: levelColour(level), rank: rankOf('overlay', level) };
      layers.push({ ...lines, ...style, key: `level/${level}`, cells: outerRim(sheet, mask) });
    }
    if (display.outlines && !level) {
      const rank = rankOf('overlay');
      layers.push({
        ...lines,
        key: `outline/${key}`,
        cells: outlineOfSheet(sheet),
        colour: this.#ink,
        size: 1.5,
        rank,
      });
    }
    return layers;
  }

  #contours(parts: Part[]): Layer[] {
    const { survey, colours } = this.#domain;
    const { display, choices } = this.#setting;
    if (!display.contours || !colours) return [];
    const strokes = new Strokes();
    const levels = contourLevels(choices.range, display.contourCount);
    for (const { sheet, face, isLevel } of parts) {
      if (isLevel || (face && isOneSided(face, display))) continue;
      const painted: PaintedSheet = {
        sheet,
        scalars: sample(sheet, colours[sheet.patch]),
        points: this.#placed(sheet),
      };
      addContours(strokes, survey, painted, levels);
    }
    return [this.#overlay('contours', strokes.figure(), this.#ink)];
  }

  #flowLines(): Layer[] {
    const { survey, vector } = this.#domain;
    const { display, sight, palette } = this.#setting;
    if (!vector || !sight) return [];
    const planes = survey.planes(display);
    const region = overlapOf(sight.bounds, survey.bounds);
    const spacing = display.spacing / sight.pixelsPerUnit;
    const seeding = { region, spacing, planes, rake: planes.length > 0 ? undefined : rakeOf(survey) };
    if (seeding.rake) seeding.planes = [{ axis: 0, at: survey.middle[0] }];
    const ink = planes.length > 0 ? this.#ink : palette.ink;
    return Object.entries({ glyphs, streamlines }).flatMap(([key, draw]) =>
      display[key as 'glyphs' | 'streamlines']
        ? [this.#overlay(key, this.#displaced(draw(survey, vector, seeding)), ink)]
        : [],
    );
  }

  #displaced(figure: Figure): Figure {
    const { survey, displacement } = this.#domain;
    const { points } = figure;
    for (let n = 0; displacement && 3 * n < points.length; n++) {
      const position = pointAt(points, n);
      const move = vectorAt(survey, displacement, position);
      if (move) points.set(plus(position, move, this.#setting.choices.deformationScale), 3 * n);
    }
    return figure;
  }

  #overlay(key: string, figure: Figure, colour: string): Layer {
    return { key, shape: 'lines', ...figure, colour, rank: rankOf('overlay') };
  }

  #edges(surveys: Survey[]): Layer[] {
    const { palette, namesBoundaries } = this.#setting;
    return this.#domain.survey.faces.map((face, n) => ({
      key: `edge/${this.#keyOf({ sheet: face.sheet, face }, n)}`,
      shape: 'lines',
      points: this.#placed(face.sheet),
      cells: face.sheet.meshLines,
      colour: namesBoundaries
        ? boundaryColour(palette, surveys, face.name)
        : tint(palette.ink, palette.paper, 0.65),
      size: namesBoundaries ? 2.5 : 1,
      rank: rankOf('boundary'),
      boundary: face.name,
    }));
  }
}

/** That of the only domain, not counting the solids in a fluid. */
export function soleSurvey(domains: Domain[]): Survey | undefined {
  const [first, second] = domains.filter(({ isWetted }) => !isWetted);
  return second ? undefined : first?.survey;
}

export function fieldPicture(domains: Domain[], setting: FieldSetting, framing = new Framing()): Picture {
  const surveys = domains.map(({ survey }) => survey);
  const layers = domains.flatMap((domain, n) => {
    const choices = (domain.isWetted && setting.choices.solid) || setting.choices;
    const own = new Painter(domain, { ...setting, choices }).layers(surveys);
    return own.map((layer) => ({ ...layer, key: `${n}/${layer.key}` }));
  });
  const held = framing.hold({
    ...pictureOf(surveys, layers, setting.palette),
    focus: soleSurvey(domains)?.focus,
  });
  const { isWhole, zoom } = setting.display;
  const focus = isWhole ? undefined : held.focus;
  const picture = { ...held, focus: zoom === 1 ? focus : shrunk(focus ?? held.bounds, zoom) };
  if (!domains.some(({ displacement, isWetted }) => displacement && !isWetted)) return picture;
  // The room for deformation is the same in every frame, so that the fitted view holds still.
  const bounds = grown(picture.bounds, DEFORMATION_SHARE * Math.max(...extentsOf(picture.bounds)));
  const dimension = domains.some(isOutOfPlane) ? 3 : picture.dimension;
  return { ...picture, dimension, bounds };
}
