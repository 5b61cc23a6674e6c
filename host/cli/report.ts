import { InputError } from '../../engine/diagnostic.ts';
import { locate, readSource } from '../document/source.ts';
import { replaceContent } from '../files.ts';
import { Project } from '../project/project.ts';
import { makeReport, type ReportOptions } from '../report/report.ts';
import { writablePath } from './destinations.ts';
import { Exit, type OutputOptions, print, printJson } from './output.ts';

export function report(file: string, options: ReportOptions & OutputOptions & { to: string }): Exit {
  const source = readSource(locate(file));
  if (source.kind !== 'project')
    throw new InputError(
      `"${file}" is a graph, which holds no results.`,
      'Run it with --out NAME.patchwork first, or give --report to sweep or converge.',
    );
  const path = writablePath(options.to, '.html');
  replaceContent(
    path,
    Project.inspect(source.path, (project) => makeReport(project, options)),
  );
  if (options.json) printJson({ files: [path], diagnostics: [] });
  else print(`Wrote ${path}`);
  return Exit.success;
}
