import { z } from 'zod';
import { checkCluster } from '../cluster/check.ts';
import { listClusters, parseCluster, removeCluster, saveCluster } from '../cluster/settings.ts';
import type { ClusterRequests } from '../protocol.ts';
import type { Workbench } from '../workbench.ts';
import { graph, index, type Routes, route, text } from './route.ts';

const cluster = z.unknown().transform(parseCluster);

export function clusterRoutes(bench: Workbench): Routes<keyof ClusterRequests> {
  return {
    listClusters: route({}, listClusters),
    saveCluster: route({ cluster }, (body) => saveCluster(body.cluster)),
    removeCluster: route({ name: text }, (body) => removeCluster(body.name)),
    checkCluster: route({ cluster }, (body) => checkCluster(body.cluster)),
    submitRun: route({ document: text, graph, cluster: text }, (body) =>
      bench.submitRun(body.document, body.graph, body.cluster),
    ),
    resubmitRun: route({ run: index, cluster: text }, (body) => bench.resubmitRun(body.run, body.cluster)),
  };
}
