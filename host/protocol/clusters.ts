import type { GraphDocument } from '../../engine/graph/document.ts';
import type { RunInfo } from './runs.ts';

/** A Slurm cluster, as the user described it. It is kept among the user's data, and never in a project. */
export interface Cluster {
  name: string;
  /** What `ssh` is given, such as `me@login`. Empty if this computer submits jobs itself. */
  host: string;
  /** For the jobs' files, on a disk that the nodes share. A relative path starts at the home folder. */
  folder: string;
  /** The path of `patchwork` on the nodes. Empty for this installation, or over ssh for the one on PATH. */
  program: string;
  /** Lines of shell that come before each job and each Slurm command, such as `module load nodejs`. */
  setup: string;
  partition: string;
  account: string;
  /** The time limit of a job. */
  minutes: number;
  /** Processors for each run. */
  cpus: number;
  /** Memory for each run. Zero leaves it to Slurm. */
  megabytes: number;
  /** The most runs of one array that go at once. Zero leaves it to Slurm. */
  atOnce: number;
  /** How often a job that meets its time limit queues itself again. */
  requeues: number;
  /** Further options of `sbatch`, such as `--qos=long`. */
  options: string[];
}

export const CLUSTER_DEFAULTS: Omit<Cluster, 'name'> = {
  host: '',
  folder: 'patchwork-jobs',
  program: '',
  setup: '',
  partition: '',
  account: '',
  minutes: 60,
  cpus: 1,
  megabytes: 0,
  atOnce: 0,
  requeues: 10,
  options: [],
};

/** Where a run is that a cluster holds. */
export interface JobInfo {
  cluster: string;
  /** Slurm's, such as `1234_7`. Empty until the cluster has answered. */
  id: string;
  /** Slurm's reason for keeping it waiting. */
  reason?: string;
  /** Why the last look at it failed. Patchwork keeps trying. */
  trouble?: string;
}

export interface ClusterRequests {
  listClusters(body: Record<string, never>): Cluster[];
  /** Takes the place of the one with the same name. Answers with all. */
  saveCluster(body: { cluster: Cluster }): Cluster[];
  removeCluster(body: { name: string }): Cluster[];
  /** Tries the connection, the folder, the program and the request, and submits nothing. Says what it found. */
  checkCluster(body: { cluster: Cluster }): string[];
  /** Stores `graph` and submits it as a new run. `not-runnable` has its diagnostics. */
  submitRun(body: { document: string; graph: GraphDocument; cluster: string }): RunInfo;
  /** Submits a run that was broken off, to go on from its checkpoint. */
  resubmitRun(body: { run: number; cluster: string }): RunInfo;
}
