import { runTask } from '../cluster/task.ts';
import { interrupted } from './interrupt.ts';
import { Exit, printDiagnostics } from './output.ts';

/** The command that a job script gives. */
export async function job(folder: string, task: number): Promise<Exit> {
  const { summary } = await runTask(folder, task, interrupted());
  printDiagnostics(summary.diagnostics);
  return summary.status === 'completed' ? Exit.success : Exit.failure;
}
