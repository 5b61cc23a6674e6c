import { useEffect } from 'react';
import { create } from 'zustand';
import { quote } from '../../engine/expression/wording.ts';
import type { Cluster, JobInfo } from '../../host/protocol.ts';
import { currentGraph, useEditor } from '../state/editor.ts';
import { host } from '../state/host.ts';
import { notify, reportFailure } from '../state/notices.ts';
import { runTitle, viewRun } from '../state/runs.ts';
import { flushEdits } from '../state/storage.ts';

/** `preferred` is the one that was last saved or used. */
export const useClusterStore = create<{ clusters?: Cluster[]; preferred?: string }>(() => ({}));

/** They are read anew whenever they come into view, since the command line may have changed them. */
export function useClusters(): Cluster[] | undefined {
  useEffect(() => {
    host
      .request('listClusters', {})
      .then((clusters) => useClusterStore.setState({ clusters }), reportFailure);
  }, []);
  return useClusterStore((state) => state.clusters);
}

export function describeJob({ cluster, id, reason, trouble }: JobInfo): string {
  return trouble ?? `On ${cluster}${id && ` as job ${id}`}${reason ? ` · ${reason}` : ''}`;
}

/** Submits the graph as it is now, or else a run that was broken off. */
export async function submit(cluster: string, broken?: number): Promise<void> {
  const status = useEditor.getState().status;
  if (!status) return;
  await flushEdits();
  const run = await (broken === undefined
    ? host.request('submitRun', { document: status.id, graph: currentGraph(), cluster })
    : host.request('resubmitRun', { run: broken, cluster }));
  useClusterStore.setState({ preferred: cluster });
  viewRun(run.id);
  const advice =
    status.kind === 'project' ? 'It goes on if you close Patchwork.' : 'Save a project to keep it.';
  notify('info', `${quote(runTitle(run))} was submitted to ${quote(cluster)}. ${advice}`);
}
