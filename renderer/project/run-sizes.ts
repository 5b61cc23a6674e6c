import { useCallback } from 'react';
import { host } from '../state/host.ts';
import { useRuns } from '../state/runs.ts';
import { useAnswer } from '../widgets/use-answer.ts';

/** The bytes of each run. They are measured again when a run starts or ends. */
export function useRunSizes(): Map<number, number> {
  const statuses = useRuns(({ runs }) => runs.map(({ status }) => status).join());
  const load = useCallback(async () => (statuses === '' ? [] : host.request('measureRuns', {})), [statuses]);
  return new Map(useAnswer(load).value?.map(({ run, bytes }) => [run, bytes]));
}
