import { type Command, InvalidArgumentError } from 'commander';
import { MOST_THREADS } from '../run/messages.ts';
import {
  backendOption,
  clusterOptions,
  graphCommand,
  jsonCommand,
  splitAssignment,
  wholeNumber,
} from './arguments.ts';
import type { Exit } from './output.ts';

function addList(text: string, earlier: string[][] = []): string[][] {
  return [...earlier, splitAssignment(text, 'Write NAME=VALUES, such as reynolds=10,20,40.')];
}

function numbers(text: string): number[] {
  const values = text
    .trim()
    .split(/\s*[,\s]\s*/)
    .map(Number);
  if (values.every(Number.isFinite)) return values;
  throw new InvalidArgumentError('Give numbers with commas between, such as 1,1.4,2.');
}

export function defineStudyCommands(program: Command, finish: (status: Exit) => void): void {
  const id = wholeNumber(1);
  const studyCommand = (name: string, description: string): Command =>
    clusterOptions(graphCommand(program, name, description))
      .option('--out <project>', 'keep the runs in this project, so that a repeat does only what is missing')
      .option('--csv <file>', 'write the table of results')
      .option('--report <file>', 'write a report in HTML')
      .option(
        '--jobs <n>',
        'points to run at once on this computer (default: 1)',
        wholeNumber(1, MOST_THREADS),
      )
      .option('--threads <n>', 'threads for each point', wholeNumber(1, MOST_THREADS))
      .addOption(backendOption());

  studyCommand('sweep', 'run the graph for each point of a sweep, and tabulate its measures')
    .option('--node <id>', 'the sweep node, if there are several')
    .option(
      '--vary <name=values>',
      'in place of the node’s values: 5,10,20 or "0 to 1 by 0.1"; may be repeated',
      addList,
    )
    .option('--table <file>', 'in place of the node’s values: a CSV file with a row for each point')
    .option('--together', 'take several lists in step, and not in every combination')
    .option('--list', 'only print the points')
    .action(async (file, options) => finish(await (await import('./sweep.ts')).sweep(file, options)));
  studyCommand('converge', 'run the graph on finer grids, and estimate the error of each measure')
    .option(
      '--resolutions <list>',
      'three or more, such as 1,1.4,2 (default: round the graph’s own)',
      numbers,
    )
    .action(async (file, options) => finish(await (await import('./study.ts')).converge(file, options)));
  jsonCommand(program, 'report', 'write a project’s graph, results and studies into one HTML file')
    .argument('<project>', 'a .patchwork project')
    .requiredOption('--to <file>', 'the file to write')
    .option('--run <n>', 'the run to picture (default: the last that completed)', id)
    .option('--study <n>', 'a study to show in place of the latest of its kind', id)
    .action(async (project, options) => finish((await import('./report.ts')).report(project, options)));
}
