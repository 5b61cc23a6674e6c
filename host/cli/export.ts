import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { ExportFormat } from '../../engine/export/formats.ts';
import { countOf } from '../../engine/expression/wording.ts';
import { exportRun } from '../export/export-run.ts';
import { interrupted } from './interrupt.ts';
import { Exit, type OutputOptions, print, printDiagnostics, printJson } from './output.ts';

export interface ExportCommandOptions extends OutputOptions {
  format: ExportFormat;
  to: string;
  run?: number;
  overwrite?: boolean;
}

export async function exportResults(project: string, options: ExportCommandOptions): Promise<Exit> {
  const { format, to: folder, run, overwrite, json } = options;
  const stop = new AbortController();
  interrupted().then(() => stop.abort());
  try {
    const { warnings, ...report } = await exportRun(project, {
      format,
      folder,
      run,
      overwrite,
      signal: stop.signal,
    });
    const diagnostics = warnings.map((message): Diagnostic => ({ severity: 'warning', message }));
    if (json) printJson({ status: 'completed', format, ...report, diagnostics });
    else {
      printDiagnostics(diagnostics);
      print(
        `Exported run ${report.run}: ${countOf(report.frames, 'frame')}, ${countOf(report.files.length, 'file')}. Start with`,
      );
      for (const entry of report.entries) print(`  ${entry}`);
    }
    return Exit.success;
  } catch (error) {
    if (!stop.signal.aborted || error !== stop.signal.reason) throw error;
    const diagnostics: Diagnostic[] = [
      { severity: 'error', message: 'The export was stopped, and the files that it had added were removed.' },
    ];
    if (json) printJson({ status: 'stopped', files: [], diagnostics });
    printDiagnostics(diagnostics);
    return Exit.failure;
  }
}
