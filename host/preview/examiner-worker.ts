import { parentPort } from 'node:worker_threads';
import { InputError } from '../../engine/diagnostic.ts';
import { Domains } from './domains.ts';
import type { Question, Reply } from './examiner.ts';

let latest: { key: string; domains: Domains } | undefined;

function reply(question: Question): Reply {
  try {
    // The old grids are let go before the new ones take their memory.
    if (latest?.key !== question.key) latest = undefined;
    latest ??= { key: question.key, domains: new Domains(question.specs) };
    const { domains } = latest;
    domains.moveTo(question.time);
    if (question.measure) return { answer: domains.measure(question.measure) };
    return { answer: question.vertex ? domains.explain(question.vertex) : domains.preview() };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.toDiagnostic() };
    throw error;
  }
}

parentPort?.on('message', (question: Question) => parentPort?.postMessage(reply(question)));
