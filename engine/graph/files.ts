import { InputError } from '../diagnostic.ts';
import { quote, suggest } from '../expression/wording.ts';
import type { Imported } from '../import/imported.ts';
import type { GraphFile, GraphNode, GraphParameter } from './document.ts';
import { lookUp } from './names.ts';

/** Gives the content of one of a graph's files, or throws an InputError. It should remember what it read. */
export type FileReader = (file: GraphFile) => Imported;

export const KIND_NAMES: Record<Imported['kind'], string> = {
  airfoil: 'a list of points',
  plot3d: 'a Plot3D grid',
  stl: 'an STL surface',
};

/** The data files of a graph. A name never reaches the file system: it only picks one of these. */
export class GraphFiles {
  readonly #files: ReadonlyMap<string, GraphFile>;
  readonly #aliases: ReadonlyMap<string, string>;
  readonly #read: FileReader;

  constructor(
    files: Iterable<GraphFile>,
    read: FileReader,
    aliases: ReadonlyMap<string, string> = new Map(),
  ) {
    this.#files = new Map(Array.from(files, (file) => [file.name, file]));
    this.#aliases = aliases;
    this.#read = read;
  }

  /** The same files, which the `file` parameters among `parameters` name too. */
  withAliases(parameters: GraphParameter[], given: Readonly<GraphNode['parameters']>): GraphFiles {
    const added = parameters
      .filter(({ kind }) => kind === 'file')
      .map(({ name, value }): [string, string] => [name, this.#nameOf(String(lookUp(given, name) ?? value))]);
    if (added.length === 0) return this;
    return new GraphFiles(this.#files.values(), this.#read, new Map([...this.#aliases, ...added]));
  }

  /** What tells one file, or with no `reference` all of them, from any other. */
  fingerprint(reference?: string): unknown {
    if (reference === undefined)
      return [[...this.#aliases], [...this.#files.keys()].map((name) => this.fingerprint(name))];
    const name = this.#nameOf(reference);
    return [name, this.#files.get(name)?.hash];
  }

  #nameOf(reference: string): string {
    return this.#aliases.get(reference) ?? reference;
  }

  /** `reference` is the name of a file, or of a graph parameter that holds one. */
  require(reference: string): GraphFile {
    const name = this.#nameOf(reference);
    if (name === '') throw new InputError('No file is chosen.', 'Choose one, or drop it on the canvas.');
    const file = this.#files.get(name);
    if (!file) {
      const known = [...this.#aliases.keys(), ...this.#files.keys()];
      throw new InputError(
        `The graph holds no file ${quote(name)}.`,
        suggest(name, known, 'Choose it again.'),
      );
    }
    return file;
  }

  open(reference: string, kind: Imported['kind']): Imported {
    const file = this.require(reference);
    const imported = this.#read(file);
    if (imported.kind === kind) return imported;
    throw new InputError(
      `${quote(file.name)} is ${KIND_NAMES[imported.kind]}.`,
      `Choose ${KIND_NAMES[kind]}.`,
    );
  }
}
