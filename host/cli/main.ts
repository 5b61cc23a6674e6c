import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../engine/diagnostic.ts';
import { EXPORT_FORMATS } from '../../engine/export/formats.ts';
import { suggestOneOf } from '../../engine/expression/wording.ts';
import { productVersion } from '../installation.ts';
import { LONGEST_RUN_NAME } from '../protocol.ts';
import { toFailure } from '../refusal.ts';
import { MOST_THREADS } from '../run/messages.ts';
import {
  backendOption,
  clusterOptions,
  FILE_HELP,
  graphCommand,
  jsonCommand,
  wholeNumber,
} from './arguments.ts';
import { defineClusterCommands } from './cluster-commands.ts';
import { Exit, printDiagnostics, printJson } from './output.ts';
import { defineStudyCommands } from './study-commands.ts';

/** Brings a part of dist/ up to date. */
export type Build = (target: 'renderer' | 'desktop') => Promise<void>;

function seconds(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds above 0.');
}

function time(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a time of 0 or more.');
}

function runName(text: string): string {
  if (text.length <= LONGEST_RUN_NAME) return text.trim();
  throw new InvalidArgumentError(`Give at most ${LONGEST_RUN_NAME} characters.`);
}

/** Each command's code is loaded when it is called, to keep start-up quick. */
function defineCommands(build: Build, finish: (status: Exit) => void): Command {
  const program = new Command('patchwork')
    .description('A node-graph workbench for simulation on overset grids.')
    .version(productVersion())
    .exitOverride()
    .showHelpAfterError('Add --help for the usage.');

  jsonCommand(program, 'open', 'open the app (the default)', true)
    .argument('[file]', FILE_HELP)
    .action(async (file, options) => finish(await (await import('./open.ts')).open(file, options, build)));
  jsonCommand(program, 'serve', 'serve the app and print its address')
    .argument('[file]', FILE_HELP)
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
    .action(async (file, options) => finish(await (await import('./serve.ts')).serve(file, options, build)));
  graphCommand(program, 'check', 'report faults in the graph and its grids').action(async (file, options) =>
    finish((await import('./check.ts')).check(file, options)),
  );
  graphCommand(program, 'grid', 'build the grids and describe them')
    .option('--time <t>', 'the time at which to place moving grids (default: 0)', time)
    .action(async (file, options) => finish((await import('./grid.ts')).grid(file, options)));
  clusterOptions(graphCommand(program, 'run', 'run the graph and print its measures'))
    .option('--out <project>', 'keep the results in this project, new or existing')
    .option('--name <name>', 'a name for the run in its project', runName)
    .option('--resume', "go on with the project's last run, from its checkpoint")
    .option('--checkpoint-every <seconds>', 'wall time between checkpoints (default: by size)', seconds)
    .option('--threads <n>', 'threads to use (default: as many as pay off)', wholeNumber(1, MOST_THREADS))
    .addOption(backendOption())
    .action(async (file, options) => finish(await (await import('./run.ts')).run(file, options)));
  defineStudyCommands(program, finish);
  jsonCommand(program, 'export', "write a run's results for other programs")
    .argument('<project>', 'a .patchwork project')
    .addOption(
      new Option('--format <format>', 'the kind of files').choices(EXPORT_FORMATS).makeOptionMandatory(),
    )
    .requiredOption('--to <folder>', 'where to write them; it is created if need be')
    .option('--run <n>', 'the run to export (default: the last)', wholeNumber(1))
    .option('--overwrite', 'replace files that differ from the export')
    .action(async (project, options) =>
      finish(await (await import('./export.ts')).exportResults(project, options)),
    );
  jsonCommand(program, 'inspect', 'say how a data file is read')
    .argument('<datafile>', 'airfoil coordinates, a Plot3D grid or an STL surface')
    .action(async (file, options) => finish((await import('./inspect.ts')).inspect(file, options)));
  program
    .command('script <file> [arguments...]')
    .description('run a JavaScript or TypeScript module that imports "patchwork"')
    .allowUnknownOption()
    .action(async (file, args) => finish(await (await import('./script.ts')).script(file, args)));
  jsonCommand(program, 'verify', 'run the acceptance cases')
    .argument('[method]', 'one method (default: all)')
    .addOption(
      new Option('--tier <tier>', 'run cases up to this tier')
        .choices(['quick', 'medium', 'long'])
        .default('quick'),
    )
    .addOption(backendOption())
    .option('--compile-all', 'with the native back end, compile every kernel and not just the hot ones')
    .action(async (method, options) => finish(await (await import('./verify.ts')).verify(method, options)));
  defineClusterCommands(program, finish);
  return program.helpCommand(true);
}

/** A misspelt command would pass for the file of the default one, with arguments to spare. */
function checkCommandName({ commands }: Command, args: string[]): void {
  const names = [...commands.map((command) => command.name()), 'help'];
  const [first, second] = args.filter((argument) => argument !== '--json');
  if (second === undefined || !/^[a-z]+$/i.test(first) || second.startsWith('-') || names.includes(first))
    return;
  throw new InputError(`There is no command "${first}".`, suggestOneOf(first, names));
}

/** Runs a command line and returns its exit status. */
export async function main(args: string[], build: Build): Promise<Exit> {
  // A reader that has gone, such as `head`, must not cut a run short.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  let status: Exit = Exit.success;
  const program = defineCommands(build, (result) => {
    status = result;
  });
  try {
    checkCommandName(program, args);
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    return report(error, args.includes('--json'));
  }
}

function report(error: unknown, json: boolean): Exit {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return Exit.success;
    const message = error.message.replace(/^error: /, '');
    if (json) printJson({ status: 'failed', diagnostics: [{ severity: 'error', message }] });
    return Exit.badInput;
  }
  const { diagnostics } = toFailure(error);
  if (json) printJson({ status: 'failed', diagnostics });
  printDiagnostics(diagnostics);
  if (error instanceof InputError) return Exit.badInput;
  console.error(error);
  return Exit.failure;
}
