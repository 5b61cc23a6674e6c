// The files that pass between a host and its jobs: records end to end, each a length, a checksum and MessagePack.
import { readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { decodeBinary, encodeBinary } from '../protocol/binary.ts';

const HEAD_BYTES = 8;
/** One call reads less than 2 GiB. */
const MOST_BYTES_A_READ = 2 ** 30;

export function encodeRecord(value: unknown): Buffer {
  const body = encodeBinary(value);
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(body.length, 0);
  head.writeUInt32LE(crc32(body), 4);
  return Buffer.concat([head, body]);
}

/** The records between two places of an open file. One that is cut short or spoilt ends them. */
export class RecordReader {
  readonly #file: number;
  readonly #start: number;
  readonly #length: number;
  /** The bytes that have been passed. */
  passed = 0;

  constructor(file: number, start: number, length: number) {
    this.#file = file;
    this.#start = start;
    this.#length = length;
  }

  get isAtEnd(): boolean {
    return this.passed === this.#length;
  }

  next<Value>(): Value | undefined {
    const head = this.#read(0, HEAD_BYTES);
    const body = head && this.#read(HEAD_BYTES, head.readUInt32LE(0));
    if (!head || !body?.length || crc32(body) !== head.readUInt32LE(4)) return undefined;
    this.passed += HEAD_BYTES + body.length;
    return decodeBinary(body) as Value;
  }

  skip(count: number): void {
    for (let skipped = 0; skipped < count; skipped++)
      this.passed += HEAD_BYTES + (this.#read(0, HEAD_BYTES)?.readUInt32LE(0) ?? 0);
  }

  #read(ahead: number, length: number): Buffer | undefined {
    const from = this.passed + ahead;
    if (from + length > this.#length) return undefined;
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length; ) {
      const wanted = Math.min(length - filled, MOST_BYTES_A_READ);
      const got = readSync(this.#file, bytes, filled, wanted, this.#start + from + filled);
      if (got === 0) return undefined;
      filled += got;
    }
    return bytes;
  }
}
