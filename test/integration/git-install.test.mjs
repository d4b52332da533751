import assert from 'node:assert/strict';
import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { describe, it } from 'node:test';
import { launch, Tab } from './support/browser.mjs';
import { PNG_URL, PNG_WIDTH } from './support/features.mjs';
import { copyProject, run, scratch } from './support/projects.mjs';
import { scriptTag, serve } from './support/server.mjs';

describe('an install from a git URL', () => {
  it('builds itself, and parses a file in a browser', async (test) => {
    // A repository of the files as they are now, whether they are committed or not.
    const repository = await copyProject('.', 'repository', ['test', 'demo', 'examples', 'bench', 'docs']);
    const git = (...args) => run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=', ...args);
    await git('init');
    await git('add', '.');
    await git('commit', '--no-gpg-sign', '--message', 'Copy');

    const project = path.join(scratch, 'from-git');
    await mkdir(project);
    await writeFile(path.join(project, 'package.json'), '{}');
    await run(project, 'npm', 'install', `git+file://${repository}`);

    const server = await serve({ root: path.join(project, 'node_modules/binary-inspector') });
    test.after(server.close);
    const browser = await launch();
    test.after(() => browser.close());
    const tag = scriptTag('/package/dist/cdn/binary-inspector.js');
    const tab = await Tab.open(
      browser,
      server.page(`${tag}<binary-inspector src="${PNG_URL}"></binary-inspector>`),
    );
    await tab.seesField(PNG_WIDTH);
    assert.deepEqual(tab.problems, []);
  });
});
