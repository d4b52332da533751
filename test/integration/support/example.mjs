import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { eventually, launch, Tab } from './browser.mjs';
import { findRegex, PNG_PATH, PNG_WIDTH } from './features.mjs';
import { installProject, run, start } from './projects.mjs';
import { freePort, serve } from './server.mjs';

async function useApplication(browser, url) {
  const tab = await Tab.open(browser, url);
  await (await tab.find('p > input[type=file]')).uploadFile(PNG_PATH);
  await tab.seesField(PNG_WIDTH);
  assert.deepEqual(await tab.inspector(({ source, bytesPerRow }) => [source instanceof File, bytesPerRow]), [
    true,
    8,
  ]);
  await tab.click('[role=gridcell]', 'Width');
  await tab.sees('output', /^4 bytes at 16$/);

  await tab.click('p > button', 'Hide');
  await eventually(async () =>
    assert.deepEqual([await tab.page.$('binary-inspector'), tab.page.workers().length], [null, 0]),
  );
  await tab.click('p > button', 'Show');
  await tab.seesField(PNG_WIDTH);
  await findRegex(tab);
  await tab.sees('output', /^4 bytes at 12$/);
  assert.deepEqual(
    tab.problems.filter((problem) => !problem.startsWith('Lit is in dev mode')),
    [],
  );
  await tab.page.close();
}

/** Tests a folder of examples/. `template` is its file that holds the element. */
export function describeExample(name, template) {
  describe(`the ${name} example`, () => {
    let folder, browser;
    before(async () => {
      folder = await installProject(`examples/${name}`, name);
      browser = await launch();
    });
    after(() => browser?.close());

    it('passes a File, hears the selection, unmounts and mounts in its production build', async (test) => {
      await run(folder, 'npm', 'run', 'build');
      const server = await serve({ root: path.join(folder, 'dist'), prefix: '' });
      test.after(server.close);
      await useApplication(browser, server.url('/index.html'));
    });

    it('does the same under its dev server', async (test) => {
      const port = await freePort();
      const server = start(folder, 'npm', 'start', '--', '--host', '127.0.0.1', '--port', port);
      test.after(server.stop);
      await eventually(() => assert.match(server.output, /Local:/), 180_000);
      await useApplication(browser, `http://127.0.0.1:${port}/`);
    });

    it('passes the type check', () => run(folder, 'npm', 'run', 'typecheck'));

    it('fails it with a prop of the wrong type, and with a property that the event lacks', async () => {
      const file = path.join(folder, template);
      const text = await readFile(file, 'utf8');
      await writeFile(
        file,
        text.replace(/(bytesPerRow]?=["{])8/, '$1true').replace('event.selection', 'event.detail'),
      );
      await assert.rejects(run(folder, 'npm', 'run', 'typecheck'), ({ message }) => {
        assert.match(message, /Type '(true|boolean)' is not assignable to type '.*"auto"/);
        assert.match(message, /Property 'detail' does not exist on type 'SelectionChangeEvent'/);
        return true;
      });
    });
  });
}
