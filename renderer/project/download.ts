import { writeGraph } from '../../engine/graph/file.ts';
import { currentGraph } from '../state/editor.ts';
import { documentStem } from './saving.ts';

/** The browser must have begun to read a file before its address is given up. */
const ADDRESS_LIFETIME_MS = 60_000;

function offer(file: Blob, name: string): void {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(file);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), ADDRESS_LIFETIME_MS);
}

/** Offers a file named after the document and its subject, in characters that any system accepts. */
export function download(file: Blob, subject: string, extension: string): void {
  const words = `${documentStem()} ${subject}`.match(/[\p{L}\p{N}]+/gu) ?? ['view'];
  offer(file, `${words.join('-').slice(0, 80)}.${extension}`);
}

/** The way out for edits when the host has gone. */
export function downloadGraph(): void {
  offer(new Blob([writeGraph(currentGraph())], { type: 'application/json' }), `${documentStem()}.json`);
}
