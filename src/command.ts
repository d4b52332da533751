#!/usr/bin/env node
// The `binary-inspector` command.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { check, extract, get, parse, type Options } from './node/command/commands.js';
import { tell, UsageError, writeOut } from './node/command/output.js';
import { useThreads } from './node/thread.js';
import { scriptNamed } from './runtime/choose-script.js';

const HELP = `Look inside a binary file.

Usage:
  binary-inspector FILE                Show it in the browser
  binary-inspector parse FILE          Print its structure
  binary-inspector get FILE PATH       Print one value or section, such as IHDR/Width
  binary-inspector check FILE…         List errors and damage
  binary-inspector extract FILE PATH   Write a field's bytes, or an embedded file

FILE is a path, a URL, or - for standard input.

Options:
  --parser FILE       A parser script (.js) or a Kaitai description (.ksy)
  --format ID         A built-in format, whatever the file holds
  --import-root DIR   The folder of a description's absolute imports
  --depth N           parse, get: print only so many levels
  --json, --csv       parse, get: print that in place of a tree
  --port N            In the browser: the port, in place of a free one
  --no-open           In the browser: only print the address
  -h, --help          Print this
  -v, --version       Print the version

The exit code is 1 for an error, or damage that check finds, and 2 for a wrong call.
`;

const OPTIONS = {
  parser: { type: 'string', multiple: true },
  format: { type: 'string' },
  'import-root': { type: 'string' },
  depth: { type: 'string' },
  json: { type: 'boolean' },
  csv: { type: 'boolean' },
  port: { type: 'string' },
  'no-open': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const PRINTING = ['depth', 'json', 'csv'];
const SERVING = ['port', 'no-open'];

/** What a failure says is wrong with the call. */
function asUsage<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify a positional.*/, '.'));
  }
}

function wholeNumber(
  option: string,
  text: string | undefined,
  least: number,
  most = Infinity,
): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(
    `--${option} takes a whole number from ${least}${most < Infinity ? ` to ${most}` : ''}; got “${text}”.`,
  );
}

async function run(): Promise<number> {
  const { values, positionals } = asUsage(() => parseArgs({ options: OPTIONS, allowPositionals: true }));
  if (values.help || values.version) {
    const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
      version: string;
    };
    await writeOut(values.help ? HELP : `${version}\n`);
    return 0;
  }
  const command = ['parse', 'get', 'check', 'extract'].includes(positionals[0] ?? '')
    ? positionals.shift()
    : undefined;
  const [file, path = ''] = positionals;
  const takesPath = command === 'get' || command === 'extract';
  if (file === undefined || (takesPath && !path))
    throw new UsageError(`Name a FILE${takesPath ? ' and a PATH in it' : ''}.`);
  if (command !== 'check' && positionals.length > (takesPath ? 2 : 1))
    throw new UsageError(
      command ? `There is one argument too many: ${positionals.at(-1)}` : `There is no command “${file}”.`,
    );
  const foreign = [
    ...(command === 'parse' || command === 'get' ? [] : PRINTING),
    ...(command ? SERVING : []),
  ].find((name) => name in values);
  if (foreign) throw new UsageError(`--${foreign} does not go with ${command ?? 'showing a file'}.`);
  if (values.json && values.csv) throw new UsageError('Give --json or --csv, and not both.');
  const { parser: parsers = [], format } = values;
  if (format !== undefined && !parsers.includes(format))
    asUsage(() => scriptNamed(format, [], new AbortController().signal));

  const options: Options = {
    parsers,
    format,
    importRoot: values['import-root'],
    style: values.json ? 'json' : values.csv ? 'csv' : 'tree',
    depth: wholeNumber('depth', values.depth, 1) ?? Infinity,
  };
  if (command === 'parse') return parse(file, options);
  if (command === 'get') return get(file, path, options);
  if (command === 'check') return check(positionals, options);
  if (command === 'extract') return extract(file, path, options);
  const port = wholeNumber('port', values.port, 0, 65535) ?? 0;
  const { serve } = await import('./node/command/serve.js');
  await serve(file, {
    ...options,
    port,
    opensBrowser: !values['no-open'],
    bundles: new URL('cdn/', import.meta.url),
  });
  return 0;
}

useThreads();
process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  // The reader has all that it wants, as `head` does.
  if (code === 'EPIPE') process.exit();
  tell(`binary-inspector: ${message}`);
  process.exit(1);
});
try {
  process.exitCode = await run();
} catch (error) {
  const isUsage = error instanceof UsageError;
  tell(`binary-inspector: ${(error as Error).message}${isUsage ? '\nSee binary-inspector --help.' : ''}`);
  // A watcher of a parser would keep the process alive.
  process.stdout.write('', () => process.exit(isUsage ? 2 : 1));
}
