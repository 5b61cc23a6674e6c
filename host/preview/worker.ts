import { parentPort } from 'node:worker_threads';
import type { OversetGridSpec } from '../../engine/grid/grid-spec.ts';
import { Domains } from './domains.ts';

parentPort?.on('message', (specs: OversetGridSpec[]) => {
  const domains = new Domains(specs);
  parentPort?.postMessage({ ...domains.preview(), markers: domains.markers });
});
