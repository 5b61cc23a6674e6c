// A batch as its cluster has it: a job array and a folder.
import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { Cluster } from '../protocol.ts';
import { INPUT_FILE, SCRIPT_FILE, TASK_FILES, type TaskState } from './batch-files.ts';
import { type JobRequest, jobScript, sbatchWords } from './job-script.ts';
import { pathWord, runScript, type Streams, setupLines, word } from './shell.ts';

/** Slurm's states from which a job does not come back. */
const ENDINGS = /^(COMPLETED|CANCELLED|FAILED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL|PREEMPTED|BOOT_FAIL|DEADLINE)$/;

export interface SlurmJob {
  id: string;
  state: string;
  reason: string;
}

/** What one look shows of a task. */
export interface Sighting {
  /** Slurm forgets a job some minutes after its end. */
  job?: SlurmJob;
  hasEnded: boolean;
  state?: TaskState;
  eventBytes: number;
  checkpointBytes: number;
  lastWords: string;
}

export interface Piece {
  file: string;
  from: number;
  length: number;
}

export class Batch {
  readonly id: string;
  readonly cluster: Cluster;
  readonly #name: string;
  readonly #folder: string;

  constructor(id: string, cluster: Cluster) {
    this.id = id;
    this.cluster = cluster;
    this.#name = `patchwork-${id}`;
    this.#folder = pathWord(`${cluster.folder}/${this.#name}`);
  }

  /** `input` ends with `endMark`, without which a broken connection could pass for its end. */
  async submit(request: Omit<JobRequest, 'name'>, input: Iterable<Uint8Array>): Promise<void> {
    const { cluster } = this;
    const script = `${setupLines(cluster)}mkdir -p ${pathWord(cluster.folder)} && mkdir -m 700 ${this.#folder} || exit
cd ${this.#folder} && cat >${INPUT_FILE} && [ "$(tail -c ${this.#name.length} ${INPUT_FILE})" = ${this.#name} ] &&
  printf %s ${word(jobScript(cluster))} >${SCRIPT_FILE} &&
  sbatch ${sbatchWords(cluster, { ...request, name: this.#name })} ${SCRIPT_FILE}`;
    const endMark = Buffer.from(this.#name);
    function* marked(): Iterable<Uint8Array> {
      yield* input;
      yield endMark;
    }
    await runScript(cluster, script, { input: marked() });
  }

  /** Slurm is asked first, so the files of a task that has ended are final. */
  async look(tasks: number[], signal?: AbortSignal): Promise<Map<number, Sighting>> {
    const name = '$task';
    const script = `${setupLines(this.cluster)}unset \${!SQUEUE_@}
squeue --noheader --all --array --states=all --user="$(id -u)" --name=${this.#name} --format='job %K %i %T %r' || exit
[ -d ${pathWord(this.cluster.folder)} ] || { echo ${word(`there is no folder ${this.cluster.folder}`)} >&2; exit 1; }
cd ${this.#folder} 2>/dev/null || exit 0
# Listing it makes a network file system forget which files it thought absent.
ls >/dev/null
for task in ${tasks.join(' ')}; do
  [ -f ${TASK_FILES.log(name)} ] || continue
  if [ -f ${TASK_FILES.state(name)} ]; then state=$(<${TASK_FILES.state(name)}) || exit; echo "state $task $state"; fi
  for file in ${TASK_FILES.events(name)} ${TASK_FILES.checkpoint(name)}; do
    if [ -f $file ]; then echo "size $task $file" $(wc -c <$file); fi
  done
  echo "log $task $(tail -n 3 ${TASK_FILES.log(name)} | tr '\\n' ' ' | tail -c 600)"
done`;
    const sightings = new Map<number, Sighting>(
      tasks.map((task) => [task, { hasEnded: true, eventBytes: 0, checkpointBytes: 0, lastWords: '' }]),
    );
    for (const line of (await runScript(this.cluster, script, { signal })).split('\n')) {
      const [, kind, task, rest] = /^(\w+) (\d+) (.*)$/s.exec(line) ?? [];
      const sighting = sightings.get(Number(task));
      if (sighting) note(sighting, Number(task), kind, rest);
    }
    return sightings;
  }

  /** The pieces end to end. */
  async download(pieces: Piece[], { onOutput, signal }: Streams): Promise<void> {
    const reads = pieces
      .filter(({ length }) => length > 0)
      .map(({ file, from, length }) => `tail -c +${from + 1} ${file} | head -c ${length}`);
    if (reads.length === 0) return;
    let missing = pieces.reduce((sum, { length }) => sum + length, 0);
    const count = (bytes: Buffer): void => {
      missing -= bytes.length;
      onOutput?.(bytes);
    };
    await runScript(this.cluster, [`cd ${this.#folder} || exit`, ...reads].join('\n'), {
      onOutput: count,
      signal,
    });
    if (missing !== 0) throw this.incomplete();
  }

  incomplete(): InputError {
    return new InputError(
      `Results came incomplete from ${quote(this.cluster.name)}.`,
      'Its file system may be lagging behind the nodes.',
    );
  }

  /** These jobs, or else all. The name keeps an id from ever meaning somebody else's job. */
  async cancel(jobs: string[] = []): Promise<void> {
    const words = [`--name=${this.#name}`, ...jobs].map(word).join(' ');
    await runScript(
      this.cluster,
      `${setupLines(this.cluster)}unset \${!SCANCEL_@}\nscancel --quiet ${words}`,
    );
  }

  async removeFolder(): Promise<void> {
    await runScript(this.cluster, `rm -rf ${this.#folder}`);
  }
}

function note(sighting: Sighting, task: number, kind: string, text: string): void {
  const [first, second, ...others] = text.split(' ');
  if (kind === 'job') {
    sighting.job = { id: first, state: second, reason: others.join(' ') };
    sighting.hasEnded = ENDINGS.test(second);
  } else if (kind === 'state') sighting.state = JSON.parse(text);
  else if (kind === 'log') sighting.lastWords = text.trim();
  else if (first === TASK_FILES.events(task)) sighting.eventBytes = Number(second);
  else sighting.checkpointBytes = Number(second);
}
