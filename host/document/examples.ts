import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { GRAPH_EXTENSION, kindByName } from '../files.ts';
import { EXAMPLES_FOLDER } from '../installation.ts';
import type { ExampleInfo, RunningTime } from '../protocol.ts';
import { Refusal } from '../refusal.ts';
import { readGraphFile } from './graph-file.ts';
import { topicOf } from './topics.ts';

export const FIRST_EXAMPLE = 'cylinder-channel';
export const PICTURES_FOLDER = join(EXAMPLES_FOLDER, 'pictures');

export function exampleNames(): string[] {
  const files = readdirSync(EXAMPLES_FOLDER).filter((file) => kindByName(file) === 'graph');
  return files.map((file) => basename(file, GRAPH_EXTENSION)).sort();
}

export function examplePath(name: string): string {
  const names = exampleNames();
  if (!names.includes(name))
    throw new Refusal('not-found', `There is no example "${name}".`, `Choose one of ${names.join(', ')}.`);
  return join(EXAMPLES_FOLDER, name + GRAPH_EXTENSION);
}

export function runningTimePath(name: string): string {
  return join(PICTURES_FOLDER, `${name}.time.json`);
}

export function runningTimeOf(name: string): RunningTime | null {
  const path = runningTimePath(name);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : null;
}

export function listExamples(): ExampleInfo[] {
  return exampleNames().map((name) => {
    const graph = readGraphFile(examplePath(name));
    const { title, description } = graph;
    const picture = ['webp', 'png']
      .map((type) => `${name}.${type}`)
      .find((file) => existsSync(join(PICTURES_FOLDER, file)));
    return {
      name,
      title,
      description,
      topic: topicOf(graph),
      picture: picture ? `/pictures/${picture}` : null,
      runningTime: runningTimeOf(name),
    };
  });
}
