import { countOf } from '../../engine/expression/wording.ts';
import type { Backend } from '../../engine/kernel/backends.ts';
import { Runtime } from '../../engine/kernel/runtime.ts';
import { type CaseResult, verify as verifyCases } from '../verify/index.ts';
import { Exit, formatNumber, type OutputOptions, print, printJson, remark } from './output.ts';

interface VerifyOptions extends OutputOptions {
  tier: Parameters<typeof verifyCases>[1];
  backend?: Backend;
  compileAll?: boolean;
}

export async function verify(method: string | undefined, options: VerifyOptions): Promise<Exit> {
  const { tier, json } = options;
  // The cases make their own runtimes, which take their defaults from the environment.
  if (options.backend) process.env.PATCHWORK_BACKEND = options.backend;
  if (options.compileAll) process.env.PATCHWORK_COMPILE = 'all';
  const { backend, notices } = new Runtime();
  for (const { message } of notices) remark(message);
  const show = json ? remark : print;
  const cases = await verifyCases(method, tier, (result) => show(describe(result)));
  const failures = cases.filter(({ pass }) => !pass).length;
  if (json)
    printJson({ status: failures > 0 ? 'failed' : 'passed', tier, backend, cases, diagnostics: notices });
  else
    print(
      `${cases.length - failures} of ${countOf(cases.length, 'case')} passed, up to the ${tier} tier, on the ${backend} back end.`,
    );
  return failures > 0 ? Exit.failure : Exit.success;
}

function describe({ id, measured, expected, published, pass }: CaseResult): string {
  const reference = published === undefined ? '' : `, reference ${formatNumber(published)}`;
  return `${pass ? 'pass' : 'FAIL'}  ${id}: ${formatNumber(measured, 4)} (expected ${expected}${reference})`;
}
