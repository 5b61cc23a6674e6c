import { join } from 'node:path';
import { type Host, startHost } from '../host/server/start-host.ts';
import { withScratchFolder } from './scratch-folder.ts';

/** Lends a host whose folder and per-user data are thrown away afterwards. */
export function withScratchHost<Result>(
  use: (host: Host, folder: string) => Promise<Result>,
): Promise<Result> {
  return withScratchFolder(async (folder) => {
    process.env.PATCHWORK_HOME = join(folder, '.home');
    const host = await startHost({ startFolder: folder });
    return use(host, folder).finally(() => host.close());
  });
}
