// A one-machine Slurm and an sshd, both on loopback, with their own ports and files.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const SLURM = ['/usr/sbin/slurmctld', '/usr/sbin/slurmd', '/usr/bin/sbatch'];
const SSHD = '/usr/sbin/sshd';
const isRoot = process.getuid?.() === 0;

/** Why the tests that need each are skipped, or nothing. */
export const NO_SLURM = !SLURM.every(existsSync)
  ? 'Slurm is not installed. On Debian: apt-get install slurmctld slurmd slurm-client'
  : !isRoot && 'The Slurm that the tests start must run as root.';
export const NO_SSHD =
  !existsSync(SSHD) && 'sshd is not installed. On Debian: apt-get install openssh-server';

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export async function until(look, what, seconds = 100) {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; await sleep(200)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

function isListening(port) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Resolves with the function that stops it. */
async function startDaemon(program, args, port, env = process.env) {
  const child = spawn(program, args, { env, stdio: 'ignore' });
  const ended = once(child, 'exit');
  const kill = () => child.kill();
  process.once('exit', kill);
  await until(() => isListening(port), program, 30);
  return () => {
    process.off('exit', kill);
    kill();
    return ended;
  };
}

export async function startSlurm(folder) {
  const host = hostname().split('.')[0];
  const [controlPort, nodePort] = await freePorts(2);
  const path = join(folder, 'slurm.conf');
  for (const name of ['state', 'spool']) mkdirSync(join(folder, name));
  const settings = {
    ClusterName: 'local',
    SlurmctldHost: `${host}(127.0.0.1)`,
    CommunicationParameters: 'NoInAddrAny,NoCtldInAddrAny',
    SlurmctldPort: controlPort,
    SlurmdPort: nodePort,
    AuthType: 'auth/none',
    CredType: 'cred/none',
    SlurmUser: 'root',
    StateSaveLocation: join(folder, 'state'),
    SlurmdSpoolDir: join(folder, 'spool'),
    SlurmctldPidFile: join(folder, 'c.pid'),
    SlurmdPidFile: join(folder, 'd.pid'),
    SlurmctldLogFile: join(folder, 'c.log'),
    SlurmdLogFile: join(folder, 'd.log'),
    ProctrackType: 'proctrack/linuxproc',
    TaskPlugin: 'task/none',
    MpiDefault: 'none',
    SelectType: 'select/cons_tres',
    SelectTypeParameters: 'CR_CPU',
    SchedulerParameters: 'batch_sched_delay=0,sched_interval=1',
    SlurmdParameters: 'config_overrides',
    NodeName: `${host} NodeAddr=127.0.0.1 CPUs=2`,
    PartitionName: 'main Nodes=ALL Default=YES State=UP',
  };
  writeFileSync(
    path,
    Object.entries(settings)
      .map(([key, value]) => `${key}=${value}\n`)
      .join(''),
  );
  const env = { ...process.env, SLURM_CONF: path };
  const ask = (command, ...args) => execFileSync(command, args, { env, encoding: 'utf8' }).trim();
  const stops = [
    await startDaemon(SLURM[0], ['-D'], controlPort, env),
    await startDaemon(SLURM[1], ['-D'], nodePort, env),
  ];
  await until(() => ask('sinfo', '-h', '-o%t') === 'idle', 'an idle node');
  const cancelAll = async () => {
    ask('scancel', '--quiet', '--partition=main');
    await until(() => ask('squeue', '-h') === '', 'an empty queue');
  };
  return {
    ask,
    cancelAll,
    /** The lines that point a shell at this Slurm. */
    setup: `export SLURM_CONF='${path}'`,
    async stop() {
      await cancelAll().finally(() => Promise.all(stops.map((stop) => stop())));
    },
  };
}

/** With `bin` first on PATH, `ssh loopback` logs in to it, and lands in `home`, whose profile prints a greeting. */
export async function startSshd(folder) {
  const [port] = await freePorts(1);
  const [home, bin] = ['remote', 'bin'].map((name) => join(folder, name));
  for (const made of [home, bin, '/run/sshd']) mkdirSync(made, { recursive: true });
  for (const key of ['host', 'user'])
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', join(folder, key)]);
  const write = (name, ...lines) =>
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`, { mode: 0o700 });
  write('remote/.bash_profile', 'echo Welcome to the cluster');
  write('known', `[127.0.0.1]:${port} ${readFileSync(join(folder, 'host.pub'), 'utf8')}`);
  write(
    'sshd.conf',
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${folder}/host`,
    `AuthorizedKeysFile ${folder}/user.pub`,
    'AuthenticationMethods publickey',
    'KexAlgorithms curve25519-sha256',
    'StrictModes no',
    'UsePAM yes',
    'PidFile none',
    `SetEnv HOME=${home}`,
  );
  write(
    'ssh.conf',
    'HostName 127.0.0.1',
    `Port ${port}`,
    `User ${userInfo().username}`,
    `IdentityFile ${folder}/user`,
    'IdentitiesOnly yes',
    'IdentityAgent none',
    `UserKnownHostsFile ${folder}/known`,
  );
  write('bin/ssh', '#!/bin/sh', `exec /usr/bin/ssh -F '${folder}/ssh.conf' "$@"`);
  const start = () => startDaemon(SSHD, ['-D', '-f', join(folder, 'sshd.conf')], port);
  const server = { home, bin, stop: await start() };
  return Object.assign(server, {
    async restart() {
      server.stop = await start();
    },
  });
}
