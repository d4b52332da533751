import { loadPackage, randomBytes, ROW_SCRIPT, show, timed } from './common.js';

const { parse, HttpSource } = await loadPackage();
const kept = [];
let bytes;

/** Also loads the code that a first parse would. That parse meets a limit unless its worker is to stay for the next. */
export async function prepare(rows, { keepsWorker = false } = {}) {
  bytes = randomBytes(rows * 4);
  await parse(bytes.subarray(0, 8), { script: ROW_SCRIPT, limits: { rows: keepsWorker ? 2 : 1 } });
}

async function parseAll(source) {
  const result = await parse(source, { script: ROW_SCRIPT, timeLimit: 120_000, limits: { rows: Infinity } });
  if (result.rowCount !== bytes.length / 4) throw new Error(`The parse made ${result.rowCount} rows.`);
  kept.push(result);
}

export const fromMemory = () => timed(() => parseAll(bytes));

export const overHttp = (url) => timed(async () => parseAll(await HttpSource.open(url)));

export const bareLoop = () =>
  timed(() => {
    const view = new DataView(bytes.buffer);
    const rows = [];
    for (let offset = 0; offset < bytes.length; offset += 4) {
      const value = String(view.getUint32(offset, true));
      rows.push({ offset, size: 4, name: 'v', value, description: 'a value' });
    }
    kept.push(rows);
  });

export const inTable = () =>
  show('struct-view', { source: bytes, parsers: [{ name: 'rows', script: ROW_SCRIPT }] }).settled();

const emptyWorkerUrl = URL.createObjectURL(new Blob(['postMessage(0)'], { type: 'text/javascript' }));
const png = await (await fetch('/demo/samples/gradient.png')).bytes();
const small = randomBytes(400);
let edits = 0;
let view;

const editedScript = () => `${ROW_SCRIPT} // ${++edits}`;
const SEQUENCE = Array.from({ length: 100 }, (_, i) => `  - id: v${i}\n    type: u4le\n`).join('');
const editedDescription = () => `meta:\n  id: edit${++edits}\nseq:\n${SEQUENCE}`;

async function parseSmall(source, options) {
  const result = await parse(source, options);
  result.dispose();
  if (result.rowCount < 3) throw new Error(`The parse made ${result.rowCount} rows.`);
}

/** Leaves out the pause in which an element waits for more keys. */
async function parseInElement(edit) {
  const script = ROW_SCRIPT;
  view ??= show('binary-inspector', { source: small, editable: true, parsers: [{ name: 'rows', script }] });
  await view.settled();
  const timeOf = (type) =>
    new Promise((resolve) => view.addEventListener(type, () => resolve(performance.now()), { once: true }));
  const times = Promise.all([timeOf('parse-start'), timeOf('parse-complete')]);
  edit();
  const [start, end] = await times;
  await view.settled();
  return end - start;
}

export const emptyWorker = () =>
  timed(async () => {
    const worker = new Worker(emptyWorkerUrl);
    await new Promise((resolve) => (worker.onmessage = resolve));
    worker.terminate();
  });

export const scriptAgain = () => timed(() => parseSmall(small, { script: editedScript() }));

export const formatAgain = () => timed(() => parseSmall(png));

export const descriptionAgain = () => timed(() => parseSmall(small, { script: editedDescription() }));

export const afterScriptEdit = () =>
  parseInElement(() => (view.parsers = [{ name: 'rows', script: editedScript() }]));

export const afterByteEdit = () =>
  parseInElement(() => view.replace({ offset: 0, length: 1 }, Uint8Array.of(++edits)));
