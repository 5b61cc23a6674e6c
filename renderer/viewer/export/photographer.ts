import type { FrameInfo } from '../../../host/protocol.ts';
import { useTheme } from '../../styles/theme.ts';
import type { Size } from '../../widgets/use-size.ts';
import type { Camera } from '../camera.ts';
import type { ColourScales } from '../colour-maps.ts';
import { PALETTES } from '../palette.ts';
import type { Picture } from '../picture.ts';
import { Scene } from '../scene.ts';
import { captionsOf, panelsAt, type ShownField } from '../shown-field.ts';
import type { StageProps } from '../stage.tsx';
import { askStudio } from '../studio-client.ts';
import { cameraFor, isSpatial, type Pane, panesFor, sightOf, useView } from '../view.ts';
import { type LegendItem, Poster } from './poster.ts';

/** Lines and words are as large, relative to the picture, as in a view of this size. */
const WIDESCREEN = { width: 960, height: 540 };

export const FORMATS = {
  shown: { label: 'As shown, twice as fine', pixelRatio: 2 },
  small: { label: '1280 × 720', pixelRatio: 4 / 3 },
  medium: { label: '1920 × 1080', pixelRatio: 2 },
  large: { label: '3840 × 2160', pixelRatio: 4 },
};

export interface Framing {
  format: keyof typeof FORMATS;
  /** Of the view on the screen. */
  shownSize: Size;
  hasLegend: boolean;
}

/** Draws what the viewer shows at another size, in a WebGL context of its own. Dispose of it. */
export class Photographer {
  readonly poster: Poster;
  readonly #scene: Scene;
  readonly #stage: StageProps;
  readonly #panes: Pane[];
  readonly #camera: Camera;
  readonly #hasLegend: boolean;

  constructor(stage: StageProps, { format, shownSize, hasLegend }: Framing) {
    const { pictures } = stage;
    const palette = PALETTES[useTheme.getState()];
    this.poster = new Poster(
      format === 'shown' ? shownSize : WIDESCREEN,
      FORMATS[format].pixelRatio,
      palette,
    );
    this.#stage = stage;
    this.#hasLegend = hasLegend;
    this.#panes = panesFor(pictures, this.poster.size);
    const [pane, shownPane] = [this.#panes[0], panesFor(pictures, shownSize)[0]];
    const view = useView.getState();
    const growth = Math.min(pane.width / shownPane.width, pane.height / shownPane.height);
    const chosen = view.chosen && { ...view.chosen, pixelsPerUnit: growth * view.chosen.pixelsPerUnit };
    this.#camera = cameraFor(pictures, { ...view, chosen }, pane);
    this.#scene = new Scene(document.createElement('div'));
  }

  takeGrid(): void {
    const { pictures, scale } = this.#stage;
    this.#take(pictures, scale, []);
  }

  /** All frames get the scales of the one on the screen, so that colours mean the same throughout a film. */
  async takeFrame({ order, choices }: ShownField, frame: FrameInfo): Promise<void> {
    const { isoValue, deformationScale } = choices;
    const panels = panelsAt(frame);
    const isOwnSubject = frame.label !== undefined && frame !== order.panels[0].frame;
    const held = {
      style: choices,
      display: { ...order.display, isoValue, deformationScale },
      solid: order.solid && { ...order.solid, style: choices.solid ?? {} },
    };
    const drawing = await askStudio('drawFields', {
      ...order,
      ...(isOwnSubject ? {} : held),
      panels,
      namesBoundaries: false,
      sight: sightOf(this.#camera, this.#panes[0], isSpatial(this.#stage.pictures)),
      isForExport: true,
    });
    this.#take(drawing.pictures, drawing.choices, captionsOf(panels));
  }

  dispose(): void {
    this.#scene.dispose();
  }

  #take(pictures: Picture[], scale: ColourScales | undefined, captions: string[]): void {
    const { poster } = this;
    poster.clear();
    this.#panes.forEach((pane, n) => {
      this.#scene.draw({
        picture: pictures[n],
        scale,
        camera: this.#camera,
        size: pane,
        pixelRatio: poster.pixelRatio,
      });
      poster.context.drawImage(this.#scene.canvas, pane.left, pane.top, pane.width, pane.height);
      const solid =
        n === 0 && scale?.solid ? [{ text: ` Solid: ${this.#stage.solidQuantity} ` }, scale.solid] : [];
      if (this.#hasLegend && n < captions.length)
        poster.write([{ text: captions[n] }, ...solid], pane.left + 8, pane.top + 20);
    });
    const legend: LegendItem[] = scale
      ? [{ text: `${this.#stage.quantity} ` }, scale]
      : pictures[0].labels.map(({ name, colour }) => ({ text: name, colour }));
    if (this.#hasLegend && legend.length > 0) poster.write(legend, 8, poster.size.height - 20);
  }
}
