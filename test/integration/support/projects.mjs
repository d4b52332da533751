// The projects outside the checkout that install the package, as a user's would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, readFile } from 'node:fs/promises';
import path from 'node:path';

export const scratch = process.env.INTEGRATION_SCRATCH;
if (!scratch) throw new Error('Run these tests with `npm run test:integration`.');

const { name, version } = JSON.parse(await readFile('package.json', 'utf8'));
export const tarball = path.join(scratch, `${name}-${version}.tgz`);
/** A project with the tarball, and with the tools of test/integration/package.json. */
export const consumer = path.join(scratch, 'consumer');
export const installed = path.join(consumer, 'node_modules', name);

const env = {
  ...process.env,
  // `npm run` sets these for the checkout, and `node:test` for its own children.
  npm_config_local_prefix: undefined,
  NODE_TEST_CONTEXT: undefined,
  npm_config_loglevel: 'notice',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_update_notifier: 'false',
  NG_CLI_ANALYTICS: 'false',
  NO_COLOR: '1',
};

export const findOnPath = (command) =>
  process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, command))
    .find((file) => existsSync(file));

/** Starts a command in a process group of its own, so that `stop` also ends what it starts. */
export function start(cwd, command, ...args) {
  const child = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid);
  const job = {
    output: '',
    status: once(child, 'close').then(([status]) => status),
    stop: () => (kill(), job.status),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (job.output += text));
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));
  return job;
}

// A signal alone would skip the `exit` listeners.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

/** Gives a command's output. If it fails, the error holds the output. */
export async function run(cwd, ...command) {
  const job = start(cwd, ...command);
  if ((await job.status) !== 0) throw new Error(`${command.join(' ')} failed:\n${job.output}`);
  return job.output;
}

export const pack = ({ built }) =>
  run('.', 'npm', 'pack', `--ignore-scripts=${built}`, '--pack-destination', scratch);

/** Copies a folder of the checkout, without what is installed or built in it. */
export async function copyProject(folder, copyName, leftOut = []) {
  const copy = path.join(scratch, copyName);
  const skipped = ['node_modules', 'dist', '.angular', '.git', ...leftOut];
  const filter = (file) => !skipped.includes(path.relative(folder, file));
  await cp(folder, copy, { recursive: true, filter });
  return copy;
}

/** Installs what the project's lockfile names, and the tarball. */
export async function installProject(folder, copyName) {
  const copy = await copyProject(folder, copyName);
  await run(copy, 'npm', 'install', '--no-save', tarball);
  return copy;
}
