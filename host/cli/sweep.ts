import { resolve } from 'node:path';
import { InputError } from '../../engine/diagnostic.ts';
import type { GraphDocument, Numeric } from '../../engine/graph/document.ts';
import { readPointTable } from '../../engine/study/point-table.ts';
import { labelsOf } from '../../engine/study/results.ts';
import { readDataFile } from '../data/read-file.ts';
import { proposeGivenSweep } from '../study/given-sweep.ts';
import { load } from './load.ts';
import { Exit, printColumns, printJson, remark } from './output.ts';
import { runStudy, type StudyOptions } from './study.ts';

interface SweepOptions extends StudyOptions {
  node?: string;
  vary?: string[][];
  table?: string;
  together?: boolean;
  list?: boolean;
}

function readTable(file: string, { parameters }: GraphDocument): Numeric[][] {
  const bytes = readDataFile(resolve(file));
  try {
    const { rows, notes } = readPointTable(bytes, parameters);
    for (const note of notes) remark(`${file}: ${note}`);
    return rows;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`"${file}" cannot be read.`, error.message) : error;
  }
}

export async function sweep(file: string, options: SweepOptions): Promise<Exit> {
  const loaded = load(file, options);
  const table = options.table === undefined ? undefined : readTable(options.table, loaded.graph);
  const proposal = proposeGivenSweep(loaded, { ...options, table });
  const { parameters, points } = proposal.design;
  if (!options.list) return runStudy(loaded, proposal, options);
  if (options.json) printJson({ parameters, points, diagnostics: [] });
  else printColumns([parameters, ...points.map((values) => labelsOf(proposal.design, values))]);
  return Exit.success;
}
