import { catalogue } from '../../nodes/index.ts';
import { compileOnHost } from '../compile.ts';
import type { Previewer } from '../preview/previewer.ts';
import type { RequestName } from '../protocol.ts';
import type { Workbench } from '../workbench.ts';
import { clusterRoutes } from './cluster-routes.ts';
import { documentRoutes } from './document-routes.ts';
import { previewRoutes } from './preview-routes.ts';
import { graph, type Routes, route } from './route.ts';
import { runRoutes } from './run-routes.ts';
import { studyRoutes } from './study-routes.ts';

export function createRoutes(bench: Workbench, previewer: Previewer): Routes<RequestName> {
  return {
    catalogue: route({}, () => catalogue),
    compile: route({ graph }, (body) => {
      const { plan, ...rest } = compileOnHost(body.graph);
      return { ...rest, runnable: plan !== undefined };
    }),
    ...clusterRoutes(bench),
    ...documentRoutes(bench),
    ...previewRoutes(previewer),
    ...runRoutes(bench),
    ...studyRoutes(bench),
  };
}
