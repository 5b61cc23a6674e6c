import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { cpus, homedir } from 'node:os';
import { delimiter, isAbsolute, join, resolve } from 'node:path';

const COMPILE_MILLISECONDS = 60_000;
/** Without contraction each operation rounds as it does in WebAssembly. */
const FLAGS = [
  '-O2',
  '-ffp-contract=off',
  '-fno-math-errno',
  '-fno-strict-aliasing',
  '-w',
  '-shared',
  '-fPIC',
  '-pipe',
];
/** On macOS `cc` is always there, and without one of these it only offers to install them. */
const APPLE_TOOLS = ['/Library/Developer/CommandLineTools', '/Applications/Xcode.app'];

export interface Toolchain {
  /** The compiler, and any arguments that go after the usual ones. */
  command: string[];
  cacheFolder: string;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Relative entries of PATH are passed over, since the working folder may be a stranger's. */
function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

function cacheFolder(): string {
  const { PATCHWORK_HOME, XDG_CACHE_HOME } = process.env;
  if (PATCHWORK_HOME) return resolve(PATCHWORK_HOME, 'kernels');
  const caches =
    process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
  return resolve(XDG_CACHE_HOME || caches, 'patchwork', 'kernels');
}

/** The compiler named by CC, or else the system's. */
export function findToolchain(): Toolchain | undefined {
  if (process.platform === 'win32') return undefined;
  const setting = process.env.CC?.trim();
  if (setting) {
    const [name, ...rest] = isProgram(setting) ? [setting] : setting.split(/\s+/);
    return {
      command: [name.includes('/') ? name : (onPath(name) ?? name), ...rest],
      cacheFolder: cacheFolder(),
    };
  }
  if (process.platform === 'darwin' && !APPLE_TOOLS.some(existsSync)) return undefined;
  const program = onPath('cc') ?? onPath('gcc') ?? onPath('clang');
  return program ? { command: [program], cacheFolder: cacheFolder() } : undefined;
}

/** Machines of a cluster share a home folder, and may differ in their instructions though not in name. */
function processor(): string {
  const description = existsSync('/proc/cpuinfo') ? readFileSync('/proc/cpuinfo', 'latin1') : '';
  return description.match(/^(flags|Features)\s*:.*/m)?.[0] ?? cpus()[0]?.model ?? '';
}

/** All but the source that decides what the compiler makes. */
export function fingerprint({ command }: Toolchain): string {
  const program = statSync(command[0], { throwIfNoEntry: false });
  return JSON.stringify([command, program?.size, program?.mtimeMs, FLAGS, process.arch, processor()]);
}

/** Makes a shared library for this processor, or throws. */
export function compileLibrary(
  { command: [program, ...rest] }: Toolchain,
  source: string,
  path: string,
): void {
  const target = process.arch === 'x64' ? '-march=native' : '-mcpu=native';
  // `ccache gcc` and the like name the real compiler before any flag.
  const [names, extra] = [false, true].map((flag) => rest.filter((word) => word.startsWith('-') === flag));
  const { error, status, signal, stderr } = spawnSync(
    program,
    [...names, ...FLAGS, target, ...extra, '-o', path, '-x', 'c', '-'],
    { input: source, encoding: 'utf8', timeout: COMPILE_MILLISECONDS, killSignal: 'SIGKILL' },
  );
  if (status === 0 && existsSync(path)) return;
  const ending = status === null ? (error?.message ?? signal) : `exit status ${status}`;
  const complaint = stderr?.split('\n').find((line) => line.includes('error'));
  throw new Error(`the C compiler ${program} failed: ${complaint?.slice(0, 200) ?? ending}`);
}
