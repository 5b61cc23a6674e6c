// What the checks of installed and packaged apps share.
import assert from 'node:assert/strict';
import type { ChildProcess } from 'node:child_process';
import type { Readable } from 'node:stream';
import type { Page } from 'playwright-core';

/** The first match of `pattern` in what a program prints on `stream`. */
export function untilPrinted(child: ChildProcess, stream: Readable, pattern: RegExp): Promise<string> {
  let printed = '';
  return new Promise((resolve, reject) => {
    stream.setEncoding('utf8').on('data', (text: string) => {
      printed += text;
      const match = pattern.exec(printed);
      if (match) resolve(match[0]);
    });
    child.on('error', reject).on('exit', () => reject(new Error(`It ended without ${pattern}:\n${printed}`)));
  });
}

/** Presses Run in a window that shows a graph, and waits for its measures. */
export async function runInWindow(page: Page): Promise<void> {
  page.setDefaultTimeout(300_000);
  await page.getByRole('region', { name: 'Problems' }).getByText('No problems').waitFor();
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('button', { name: /^Runs/ }).click();
  const row = page.getByRole('dialog', { name: 'Runs' }).getByRole('row', { name: 'Run 1' });
  await row.getByText(/^(completed|steady|failed)$/).waitFor();
  assert.match(await row.innerText(), /completed|steady/i);
  await row.getByText(/^\d+ frames?,/).waitFor();
}
