import { crc32, deflateSync } from 'node:zlib';
import type { Raster } from './raster.ts';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
/** Eight bits a pixel, into a palette, without interlacing. */
const PALETTE_FORMAT = [8, 3, 0, 0, 0];

export const MOST_COLOURS = 255;

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([word(body.length - type.length), body, word(crc32(body))]);
}

/** As a data address. `colourOf` gives a value's place in `palette`, and pixels without a value are clear. */
export function pngAddress(
  { width, height, values }: Raster,
  palette: number[][],
  colourOf: (value: number) => number,
): string {
  // Each row starts with a byte that says that it is not filtered.
  const rows = Buffer.alloc(height * (width + 1));
  values.forEach((value, pixel) => {
    if (!Number.isNaN(value)) rows[pixel + Math.floor(pixel / width) + 1] = 1 + colourOf(value);
  });
  const png = Buffer.concat([
    SIGNATURE,
    chunk('IHDR', word(width), word(height), Buffer.from(PALETTE_FORMAT)),
    chunk('PLTE', Buffer.from([[255, 255, 255], ...palette].flat())),
    chunk('tRNS', Buffer.from([0])),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND'),
  ]);
  return `data:image/png;base64,${png.toString('base64')}`;
}
