// Draws the desktop app's icon from the page's: node scripts/app-icon.ts
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../host/installation.ts';
import { launchBrowser } from '../test/support/browser.ts';

const SIZE = 1024;
/** macOS expects this much clear around an icon. */
const MARGIN = 100;

const browser = await launchBrowser();
try {
  const page = await browser.newPage({ viewport: { width: SIZE, height: SIZE } });
  const drawing = readFileSync(join(ROOT, 'renderer', 'icon.svg'), 'utf8');
  await page.setContent(`<style>body { margin: ${MARGIN}px } svg { display: block }</style>${drawing}`);
  await page.screenshot({ path: join(ROOT, 'electron', 'resources', 'icon.png'), omitBackground: true });
} finally {
  await browser.close();
}
