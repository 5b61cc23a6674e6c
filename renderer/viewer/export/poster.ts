import { formatRange } from '../../format.ts';
import type { Size } from '../../widgets/use-size.ts';
import { type ColourScale, colourStops } from '../colour-maps.ts';
import type { Palette } from '../picture.ts';

const FONT = '12px "Inter Variable", sans-serif';
const LINE_HEIGHT = 24;
const GAP = 8;
const RAMP = { width: 180, height: 10 };

/** A word, perhaps after a swatch, or a colour bar. */
export type LegendItem = { text: string; colour?: string } | ColourScale;

/** A canvas on which pictures and their legends are put together. It is measured in the pixels of the page. */
export class Poster {
  readonly canvas: OffscreenCanvas;
  readonly context: OffscreenCanvasRenderingContext2D;
  readonly size: Size;
  readonly pixelRatio: number;
  readonly #palette: Palette;

  /** Its sides come to even numbers of pixels, which video encoders need. */
  constructor(size: Size, pixelRatio: number, palette: Palette) {
    const [width, height] = [size.width, size.height].map((side) => 2 * Math.round((side * pixelRatio) / 2));
    this.canvas = new OffscreenCanvas(width, height);
    const context = this.canvas.getContext('2d');
    if (!context) throw new Error('The picture is too large for this browser. Choose a smaller size.');
    this.context = context;
    this.size = { width: width / pixelRatio, height: height / pixelRatio };
    this.pixelRatio = pixelRatio;
    this.#palette = palette;
    context.scale(pixelRatio, pixelRatio);
    context.font = FONT;
    context.textBaseline = 'middle';
    this.clear();
  }

  clear(): void {
    this.context.fillStyle = this.#palette.paper;
    this.context.fillRect(0, 0, this.size.width, this.size.height);
  }

  /** Writes items in a row on a pale ground, from the left, round the height `middle`. */
  write(items: LegendItem[], left: number, middle: number): void {
    const { context } = this;
    const parts = items.flatMap((item): LegendItem[] => {
      if (!('map' in item)) return [item];
      const [low, high] = formatRange(item.range);
      return [{ text: low }, item, { text: high }];
    });
    const widths = parts.map((part) =>
      'map' in part ? RAMP.width : context.measureText(part.text).width + (part.colour ? 14 : 0),
    );
    context.fillStyle = `${this.#palette.paper}e0`;
    context.beginPath();
    context.roundRect(
      left,
      middle - LINE_HEIGHT / 2,
      widths.reduce((sum, width) => sum + width + GAP, GAP),
      LINE_HEIGHT,
      6,
    );
    context.fill();
    let at = left + GAP;
    parts.forEach((part, n) => {
      if ('map' in part) this.#ramp(part, at, middle);
      else this.#word(part, at, middle);
      at += widths[n] + GAP;
    });
  }

  png(): Promise<Blob> {
    return this.canvas.convertToBlob({ type: 'image/png' });
  }

  #word({ text, colour }: { text: string; colour?: string }, left: number, middle: number): void {
    const { context } = this;
    if (colour) {
      context.fillStyle = colour;
      context.fillRect(left, middle - 5, 9, 9);
    }
    context.fillStyle = this.#palette.ink;
    context.fillText(text, left + (colour ? 14 : 0), middle);
  }

  #ramp({ map }: ColourScale, left: number, middle: number): void {
    const gradient = this.context.createLinearGradient(left, 0, left + RAMP.width, 0);
    for (const [stop, colour] of colourStops(map, 17).entries()) gradient.addColorStop(stop / 16, colour);
    this.context.fillStyle = gradient;
    this.context.fillRect(left, middle - RAMP.height / 2, RAMP.width, RAMP.height);
  }
}
