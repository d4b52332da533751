import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { chromium } from 'playwright';
import { BROWSER_FLAGS, findBrowser } from '../tools/find-browser.mjs';
import { findFile, sendFile } from '../tools/ranges.mjs';

/** Of numbers, or of each property of objects that hold numbers. */
function median(values) {
  if (typeof values[0] !== 'object') return values.toSorted((a, b) => a - b)[values.length >> 1];
  return Object.fromEntries(
    Object.keys(values[0]).map((key) => [key, median(values.map((each) => each[key]))]),
  );
}

/** The median of each job over some rounds. The jobs take turns, so that a change in load falls on all alike. */
export async function medians(rounds, jobs) {
  const results = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) results[name].push(await job());
  }
  return Object.fromEntries(Object.entries(results).map(([name, values]) => [name, median(values)]));
}

/** A browser, and a server on loopback for the project and, under /scratch/, for files that are made on the way. */
export async function startLab() {
  const folder = await mkdtemp(path.join(os.tmpdir(), 'binary-inspector-bench-'));
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const root = pathname.startsWith('/scratch/') ? folder : process.cwd();
    const file = await findFile(root, pathname.replace(/^\/scratch/, ''));
    if (file) await sendFile(request, response, file);
    else response.writeHead(404).end();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args: BROWSER_FLAGS,
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });

  return {
    browser,
    version: browser.version(),
    folder,

    /** Takes whatever `writeFile` does. */
    async scratch(name, content) {
      await writeFile(path.join(folder, name), content);
      return { url: `/scratch/${name}`, path: path.join(folder, name) };
    },

    /** Runs `use` on a fresh page. `call` runs an export of a module of bench/pages in it. */
    async withPage(module, use) {
      const page = await browser.newPage({ viewport: { width: 1400, height: 960 } });
      try {
        await page.goto(`http://127.0.0.1:${server.address().port}/bench/pages/index.html`);
        const devtools = await page.context().newCDPSession(page);
        await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
        const metric = async (name) =>
          (await devtools.send('Performance.getMetrics')).metrics.find((each) => each.name === name).value;
        const call = (name, ...args) =>
          page.evaluate(
            async ([url, name, args]) => (await import(url))[name](...args),
            [`./${module}.js`, name, args],
          );
        return await use({
          page,
          call,
          /** Milliseconds of the main thread's own time: script, style, layout and paint. */
          async mainThreadTime(work) {
            const before = await metric('TaskDuration');
            await work();
            return ((await metric('TaskDuration')) - before) * 1000;
          },
          /** Milliseconds from the start to the end of the main thread's longest task. */
          async longestTask(work) {
            await browser.startTracing(page, {
              categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline'],
            });
            await work();
            const { traceEvents } = JSON.parse(await browser.stopTracing());
            const { tid } = traceEvents.find(({ name }) => name === 'Layout');
            const tasks = traceEvents.filter((event) => event.tid === tid && event.name === 'RunTask');
            return Math.max(...tasks.map(({ dur = 0 }) => dur / 1000));
          },
          /** Bytes that the page holds after a collection: in objects, and in all, with the contents of ArrayBuffers. */
          async heap() {
            for (let i = 0; i < 3; i++) await devtools.send('HeapProfiler.collectGarbage');
            const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
            return { objects: usedSize, all: usedSize + backingStorageSize };
          },
        });
      } finally {
        await page.close();
      }
    },

    async close() {
      await browser.close();
      server.close();
      await rm(folder, { recursive: true });
    },
  };
}
