import { lineAt } from './text.ts';

const NEWLINE = 10;

/** Steps through the words of a long text without splitting it. */
export class Words {
  /** Where the last word began. */
  start = 0;
  /** Whether the last word was the first on its line. */
  startsLine = true;
  readonly #text: string;
  readonly #isSeparator = new Uint8Array(128).fill(1, 0, 33);
  #at = 0;

  /** White space always separates. Lines are dropped from a word that begins with `#`, `!` or `//`. */
  constructor(text: string, separators = '') {
    this.#text = text;
    for (const separator of separators) this.#isSeparator[separator.charCodeAt(0)] = 1;
  }

  get line(): number {
    return lineAt(this.#text, this.start);
  }

  /** The empty string at the end. */
  next(): string {
    const text = this.#text;
    this.startsLine = this.#at === 0;
    for (;;) {
      let at = this.#at;
      for (; at < text.length && this.#separates(at); at++)
        if (text.charCodeAt(at) === NEWLINE) this.startsLine = true;
      if (at === text.length) return '';
      this.start = at;
      while (at < text.length && !this.#separates(at)) at++;
      this.#at = at;
      const first = text[this.start];
      if (first !== '#' && first !== '!' && (first !== '/' || text[this.start + 1] !== '/'))
        return text.slice(this.start, at);
      this.skipLine();
    }
  }

  skipLine(): void {
    const end = this.#text.indexOf('\n', this.#at);
    this.#at = end < 0 ? this.#text.length : end;
  }

  #separates(at: number): boolean {
    const code = this.#text.charCodeAt(at);
    return code < 128 && this.#isSeparator[code] === 1;
  }
}
