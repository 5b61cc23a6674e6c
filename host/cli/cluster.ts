import { checkCluster } from '../cluster/check.ts';
import { findCluster, listClusters, parseCluster, removeCluster, saveCluster } from '../cluster/settings.ts';
import type { Cluster } from '../protocol.ts';
import { Exit, type OutputOptions, print, printJson, printTable, remark } from './output.ts';

type SetOptions = OutputOptions & Partial<Omit<Cluster, 'name' | 'options'>> & { sbatch?: string[] };

function show(clusters: Cluster[], { json }: OutputOptions): Exit {
  if (json) printJson({ clusters, diagnostics: [] });
  else if (clusters.length === 0) remark('There are no clusters. Add one with "patchwork cluster set NAME".');
  else
    for (const { name, ...settings } of clusters) {
      print(name);
      const rows = Object.entries(settings).map(([key, value]): [string, string] => [
        key,
        [value].flat().join(' '),
      ]);
      printTable(rows.filter(([, value]) => value !== ''));
    }
  return Exit.success;
}

export function list(options: OutputOptions): Exit {
  return show(listClusters(), options);
}

export function set(name: string, { json, sbatch, ...settings }: SetOptions): Exit {
  const earlier = listClusters().find((cluster) => cluster.name === name);
  const cluster = parseCluster({ ...earlier, ...settings, ...(sbatch && { options: sbatch }), name });
  saveCluster(cluster);
  return show([cluster], { json });
}

export function remove(name: string, options: OutputOptions): Exit {
  return show(removeCluster(name), options);
}

export async function check(name: string, { json }: OutputOptions): Promise<Exit> {
  const findings = await checkCluster(findCluster(name));
  if (json) printJson({ status: 'passed', findings, diagnostics: [] });
  else print(findings.join('\n'));
  return Exit.success;
}
