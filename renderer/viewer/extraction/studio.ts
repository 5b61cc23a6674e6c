import type { Vector } from '../../../engine/geometry/vector.ts';
import type { GridView } from '../../../engine/grid/grid-view.ts';
import { DISPLACEMENT_NAMES } from '../../../engine/plan/events.ts';
import type { Client, FrameInfo, GridMeasure, Sketch, VertexAddress } from '../../../host/protocol.ts';
import type { Bounds } from '../boxes.ts';
import type {
  Choices,
  Cutaway,
  FieldDisplay,
  FieldStyle,
  Hit,
  Layer,
  Palette,
  Picture,
  Sight,
} from '../picture.ts';
import { pointAt } from '../vectors.ts';
import { choose, chooseForSolids } from './choices.ts';
import { type Domain, fieldPicture, soleSurvey } from './field-picture.ts';
import { FrameFields, magnitudeOf } from './frame-fields.ts';
import { Framing, sweptFraming } from './framing.ts';
import { gridPicture, sketchPicture } from './grid-picture.ts';
import { Memory, memoised } from './memory.ts';
import { pick, pickVertex, type Ray } from './pick.ts';
import { type Field, Survey } from './survey.ts';

export interface GridOrder extends Cutaway {
  /** `view` is at `time`, if the grid moves. `sweep` bounds all the places of its moving patches. */
  grid?: { key: string; view: GridView; time?: number; sweep?: Bounds };
  /** If there are any, the grid is only their background. */
  sketches: Sketch[];
  pointTypes: boolean;
  measure?: GridMeasure;
  palette: Palette;
}

export interface GridDrawing {
  picture: Picture;
  /** The greatest value of the measure. */
  worst?: { value: number; position: Vector };
}

export interface Panel {
  /** Tells this run from those of other documents, and from its own earlier attempts. */
  key: string;
  run: number;
  frame: FrameInfo;
  constants: Record<string, number>;
  /** The grids of a few frames from all over the run, which tell how far its bodies travel. */
  landmarks?: string[];
}

export interface FieldOrder {
  panels: Panel[];
  quantity: string;
  /** The quantities along x, y and z. */
  vector: string[];
  displacement: string[];
  display: FieldDisplay;
  style: FieldStyle;
  /** Given for solids beside a fluid. The quantities and the style above are then the fluid's. */
  solid?: { quantity: string; style: FieldStyle };
  palette: Palette;
  namesBoundaries: boolean;
  sight?: Sight;
  previous?: Choices;
  /** A picture for export does not replace the one that the pointer reads. */
  isForExport?: boolean;
}

export interface FieldDrawing {
  pictures: Picture[];
  choices: Choices;
}

export type View = 'grid' | 0 | 1;

let arrayCount = 0;
const numberOf = memoised((_array: object) => ++arrayCount);

function stamped(picture: Picture): Picture {
  const stampOf = ({ points, cells, scalars, normals }: Layer): string =>
    [points, cells, scalars, normals].map((array) => array && numberOf(array)).join();
  return { ...picture, layers: picture.layers.map((layer) => ({ ...layer, stamp: stampOf(layer) })) };
}

function worstOf({ patches }: Survey, field: Field): GridDrawing['worst'] {
  let worst: GridDrawing['worst'];
  field.forEach((values, patch) => {
    for (let n = 0; n < values.length; n++) {
      if (values[n] > (worst?.value ?? -Infinity) && values[n] < Infinity)
        worst = { value: values[n], position: pointAt(patches[patch].vertices, n) };
    }
  });
  return worst;
}

/** A model's own schlieren field is a grey already. */
function styleOf({ quantity, display, style }: FieldOrder): FieldStyle {
  if (quantity !== 'schlieren' || display.schlieren) return style;
  return { map: style.map ?? 'Grey', range: style.range ?? [0, 1] };
}

/** A promise that fails is forgotten, so that the next order tries again. */
function recallOrRetry<Value>(
  memory: Memory<Promise<Value>>,
  key: string,
  make: () => Promise<Value>,
): Promise<Value> {
  return memory.recall(key, () =>
    make().catch((error) => {
      memory.forget(key);
      throw error;
    }),
  );
}

/** Fetches grids and fields, and turns them into pictures. The page reaches it only through a worker. */
export class Studio {
  readonly #host: Pick<Client, 'request'>;
  readonly #previews = new Memory<Survey>(2);
  readonly #measures = new Memory<Promise<Float32Array>>(2);
  readonly #surveys = new Memory<Promise<Survey>>(6);
  readonly #frames = new Memory<Promise<FrameFields[]>>(3);
  readonly #framings = new Memory<Promise<Framing>>(4);
  readonly #motions = new Memory<Framing>(2);
  readonly #shown = new Map<View, { layers: Layer[]; survey?: Survey }>();

  constructor(host: Pick<Client, 'request'>) {
    this.#host = host;
  }

  async drawGrid({ grid, sketches, measure, ...display }: GridOrder): Promise<GridDrawing> {
    const survey = grid && this.#previews.recall(`${grid.key}/${grid.time}`, () => new Survey(grid.view));
    if (!survey || sketches.length > 0) {
      const faded = { ...display, pointTypes: false, faded: true };
      const picture = sketchPicture(sketches, display.palette, survey && gridPicture(survey, faded).layers);
      this.#shown.delete('grid');
      return { picture: stamped(picture) };
    }
    const field = measure && survey.fieldOf(await this.#measure(grid.key, measure, grid.time));
    const still = gridPicture(survey, {
      ...display,
      measure: field && { field, isSparse: measure === 'mismatch' },
    });
    const { key, sweep } = grid;
    const picture = sweep
      ? this.#motions.recall(`${key}/${sweep}`, () => sweptFraming(still, sweep)).hold(still)
      : still;
    this.#shown.set('grid', { layers: picture.layers, survey });
    return { picture: stamped(picture), worst: field && worstOf(survey, field) };
  }

  async drawFields(order: FieldOrder): Promise<FieldDrawing> {
    const panels = await Promise.all(order.panels.map((panel) => this.#domainsOf(panel, order)));
    const { display, solid, previous } = order;
    const { solids = [], others = [] } = Object.groupBy(panels.flat(), ({ isWetted }) =>
      isWetted ? 'solids' : 'others',
    );
    const choices = choose(others, display, styleOf(order), previous);
    if (solid) choices.solid = chooseForSolids(solids, display, solid.style, previous?.solid);
    const framings = await Promise.all(order.panels.map((panel, n) => this.#framingOf(panel, panels[n])));
    const pictures = panels.map((domains, n) => fieldPicture(domains, { ...order, choices }, framings[n]));
    if (!order.isForExport)
      for (const view of [0, 1] as const) this.#shown.set(view, { layers: pictures[view]?.layers ?? [] });
    return { pictures: pictures.map(stamped), choices };
  }

  async pick({ view, ...ray }: Ray & { view: View }): Promise<Hit> {
    return pick(this.#shown.get(view)?.layers ?? [], ray);
  }

  async pickVertex(ray: Ray): Promise<VertexAddress | undefined> {
    const shown = this.#shown.get('grid');
    return shown?.survey && pickVertex(shown.survey, shown.layers, ray);
  }

  #measure(grid: string, measure: GridMeasure, time?: number): Promise<Float32Array> {
    return recallOrRetry(this.#measures, `${grid}/${measure}/${time}`, () =>
      this.#host.request('measureGrid', { grid, measure, time }),
    );
  }

  #surveyOf({ key, run }: Panel, grid: string): Promise<Survey> {
    return recallOrRetry(
      this.#surveys,
      `${key}/${grid}`,
      async () => new Survey(await this.#host.request('readGrid', { run, grid })),
    );
  }

  /** Only a view that is fitted to the bodies needs to know where they will go. */
  #framingOf(panel: Panel, domains: Domain[]): Promise<Framing> {
    return recallOrRetry(this.#framings, panel.key, async () => {
      const framing = new Framing();
      const survey = soleSurvey(domains);
      const mayTravel = survey?.focus && !survey.patches.at(-1)?.level;
      for (const grid of (mayTravel && panel.landmarks) || [])
        framing.include(await this.#surveyOf(panel, grid));
      return framing;
    });
  }

  #fieldsOf(panel: Panel): Promise<FrameFields[]> {
    const { key, run, frame, constants } = panel;
    const read = async ({ grid, fields }: FrameInfo['domains'][number]): Promise<FrameFields> => {
      const survey = await this.#surveyOf(panel, grid);
      const load = (field: string): Promise<Float32Array> =>
        this.#host.request('readField', { run, frame: frame.index, grid, field });
      return new FrameFields({ survey, fields, constants, time: frame.time, load });
    };
    return recallOrRetry(this.#frames, `${key}/${frame.index}`, () => Promise.all(frame.domains.map(read)));
  }

  async #domainsOf(
    panel: Panel,
    { quantity, vector, displacement, display, solid }: FieldOrder,
  ): Promise<Domain[]> {
    const read = async (fields: FrameFields): Promise<Domain> => {
      const { survey } = fields;
      if (solid && fields.isSolid) {
        const colours = await fields.read(solid.quantity);
        return {
          survey,
          colours,
          displacement: await fields.readVector([...DISPLACEMENT_NAMES]),
          isWetted: true,
        };
      }
      const field = await fields.read(quantity);
      return {
        survey,
        colours: field && display.schlieren ? magnitudeOf(fields.gradient(field)) : field,
        iso:
          display.isosurface && survey.dimension === 3
            ? await fields.read(display.isoQuantity ?? quantity)
            : undefined,
        vector: display.glyphs || display.streamlines ? await fields.readVector(vector) : undefined,
        displacement: display.deformed && !solid ? await fields.readVector(displacement) : undefined,
      };
    };
    return Promise.all((await this.#fieldsOf(panel)).map(read));
  }
}
