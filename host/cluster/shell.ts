// Runs a script where a cluster takes its commands: here, or at the other end of the user's own ssh.
import { spawn } from 'node:child_process';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { Cluster } from '../protocol.ts';

/**
 * All that a login shell ever parses, so its dialect does not matter. The script comes on standard input, after
 * its length, and `dd` leaves the rest of that input to it.
 */
const READ_SCRIPT = 'read -r length; eval "$(dd bs=1 count=$length 2>/dev/null)"';
/** Start-up files may print a greeting. What the script prints comes after this. */
const MARK = '\n<patchwork-output>\n';
/** Nobody is there to type a password, and nothing of the user's sessions should be forwarded. */
const SSH_OPTIONS = ['-T', '-a', '-x', '-oBatchMode=yes', '-oConnectTimeout=20', '-oClearAllForwardings=yes'];
const SSH_FAILED = 255;
const SILENCE_SECONDS = 180;

export interface Streams {
  input?: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** Takes the output, which is then not returned. */
  onOutput?: (bytes: Buffer) => void;
  signal?: AbortSignal;
}

/** Any text as one word of a shell command. */
export function word(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** The same for a path, which starts at the home folder unless it is absolute. */
export function pathWord(path: string): string {
  return path.startsWith('/') ? word(path) : `"$HOME"/${word(path.replace(/^~(\/|$)/, ''))}`;
}

/** The user's own lines. They can neither take the script's input, nor add to its output, nor unbalance it. */
export function setupLines({ setup }: Cluster): string {
  return setup.trim() === '' ? '' : `eval ${word(setup)} </dev/null >&2\n`;
}

/** Resolves with what the script printed, if it ended well. */
export async function runScript(cluster: Cluster, script: string, streams: Streams = {}): Promise<string> {
  const { input = [], onOutput, signal } = streams;
  const [program, ...args] = cluster.host
    ? ['ssh', ...SSH_OPTIONS, '--', cluster.host, `bash -lc ${word(READ_SCRIPT)}`]
    : ['bash', '-c', READ_SCRIPT];
  const child = spawn(program, args, { signal, windowsHide: true });
  let fault: unknown;
  const abandon = (reason: unknown): void => {
    fault ??= reason;
    child.kill();
    // A command that the script started may outlive it, and hold these open.
    for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
  };
  const silence = setTimeout(() => {
    abandon(
      new InputError(`${quote(cluster.name)} was silent for ${SILENCE_SECONDS} s.`, 'Try again later.'),
    );
  }, 1000 * SILENCE_SECONDS);
  child.on('error', (error) => abandon(signal?.aborted ? error : cannotStart(program, error)));

  const printed: Buffer[] = [];
  const receive = afterMark(onOutput ?? ((bytes) => printed.push(bytes)));
  child.stdout.on('data', (bytes: Buffer) => {
    silence.refresh();
    try {
      receive(bytes);
    } catch (error) {
      abandon(error);
    }
  });
  let complaint = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    complaint = (complaint + text).slice(-2000);
  });

  async function* everything(): AsyncIterable<Uint8Array | string> {
    const whole = `printf %s ${word(MARK)}\n${script}`;
    yield `${Buffer.byteLength(whole)}\n${whole}`;
    try {
      for await (const bytes of input) {
        silence.refresh();
        yield bytes;
      }
    } catch (error) {
      abandon(error);
    }
  }
  // A script that ends early closes the pipe, and its exit status says why.
  pipeline(everything, child.stdin).catch(() => {});

  const status = await new Promise((resolve) => child.on('close', resolve));
  clearTimeout(silence);
  if (fault) throw fault;
  if (status !== 0) throw failure(cluster, status, complaint);
  return Buffer.concat(printed).toString('utf8');
}

function afterMark(receive: (bytes: Buffer) => void): (bytes: Buffer) => void {
  let greeting: Buffer | undefined = Buffer.alloc(0);
  return (bytes) => {
    if (!greeting) return receive(bytes);
    const all = Buffer.concat([greeting.subarray(-MARK.length), bytes]);
    const at = all.indexOf(MARK);
    greeting = at < 0 ? all : undefined;
    if (at >= 0) receive(all.subarray(at + MARK.length));
  };
}

function cannotStart(program: string, error: Error): InputError {
  const remedy = program === 'ssh' ? 'Install an OpenSSH client.' : 'Give the cluster a host to log in to.';
  return new InputError(`${program} could not be started (${error.message}).`, remedy);
}

function failure({ name, host }: Cluster, status: unknown, complaint: string): InputError {
  const lines = complaint.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const said = (lines.slice(-3).join('; ') || `exit status ${status}`).replace(/\.$/, '');
  if (host && status === SSH_FAILED)
    return new InputError(
      `${quote(name)} cannot be reached: ${said}.`,
      `See that "ssh ${host}" logs in without asking anything.`,
    );
  return new InputError(`${quote(name)} answered: ${said}.`, "Check the cluster's settings.");
}
