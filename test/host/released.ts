import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { scratchFolder } from '../support/command.ts';

/**
 * A copy of a project that the release of this format wrote. Format 2 has `conjugate-heat` on coarse grids, run to
 * its end, and then run and stopped. Format 3 has one run of the plate.
 */
export function releasedProject(format) {
  const path = join(scratchFolder(), 'old.patchwork');
  writeFileSync(path, gunzipSync(readFileSync(new URL(`format-${format}.patchwork.gz`, import.meta.url))));
  return path;
}

export function formatOf(path) {
  return readFileSync(path).readUInt32BE(60);
}
