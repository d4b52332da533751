import { expect } from 'chai';
import { WEATHER_LOG } from '../../demo/workbench/weather-log.ts';
import api from '../../src/runtime/parser-api.d.ts?model';
import { until } from '../support/async.js';
import { keep } from '../support/elements.js';
import { run } from '../support/parse.js';
import { examplesOf, pageText, tableText } from './examples.js';

const NAMES = ['writing-parsers.md', 'parser-api.md', 'binary-file-viewer.md'];
const pages = await Promise.all(NAMES.map(pageText));
const [walkthrough, reference, differences] = pages;
const finished = examplesOf(walkthrough).findLast(({ kind }) => kind === 'script');
const functions = api.groups.flatMap((group) => group.functions);
const realFetch = fetch;
const sampleUrl = new URL('../../demo/workbench/station.wxl', import.meta.url);

const between = (page, start, end) => page.split(start)[1].split(end)[0];
const codeIn = (text) => [...text.matchAll(/`(.+?)`/g)].map(([, code]) => code);

const runners = {
  async script({ code, file, output }) {
    expect(tableText(await run(code, file))).to.equal(output);
  },
  async module({ code, output }) {
    const entry = new URL('../../src/index.ts', import.meta.url);
    const text = `export const lines = [];
      const console = { log: (...values) => lines.push(values.map(String).join(' ')) };
      ${code.replace("'binary-inspector'", `'${entry}'`)}`;
    const { lines } = await import(URL.createObjectURL(new Blob([text], { type: 'text/javascript' })));
    expect(lines.join('\n')).to.equal(output);
  },
  async html({ code }) {
    const holder = keep(document.createElement('div'));
    // Unlike innerHTML, this runs the scripts.
    holder.append(new Range().createContextualFragment(code));
    const element = holder.firstElementChild;
    await until(() => element.activeFormat);
    expect(tableText(JSON.parse(await element.exportAs('json')))).to.equal(finished.output);
  },
};

describe('the docs on parsers', () => {
  // The two files that the examples take to lie beside the page.
  beforeEach(() => {
    window.fetch = async (url, options) =>
      /weather-log\.js$/.test(url)
        ? new Response(finished.code)
        : realFetch(/station\.wxl$/.test(url) ? sampleUrl : url, options);
  });
  afterEach(() => (window.fetch = realFetch));

  for (const [i, page] of pages.entries()) {
    for (const example of examplesOf(page)) {
      it(`state the output of the ${example.kind} at ${NAMES[i]}:${example.line}`, () =>
        runners[example.kind](example));
    }
  }

  it("end with the script and the file that the demo's workbench starts with", async () => {
    expect(finished.code).to.equal(WEATHER_LOG);
    expect(finished.file).to.deep.equal(new Uint8Array(await (await fetch(sampleUrl)).arrayBuffer()));
  });

  it('give a finished parser that notices a changed byte', async () => {
    const { rows } = await run(finished.code, finished.file.with(20, 0));
    expect(rows.at(-1).warning).to.equal('Wrong CRC');
  });

  it('describe each function as it is declared, with an example for each group', () => {
    for (const { name, signature, doc } of functions) {
      expect(doc, name).not.to.equal('');
      expect(reference).to.include(`### ${name}\n\n\`${signature}\`\n\n${doc}\n`);
    }
    for (const { title } of api.groups) {
      expect(examplesOf(between(reference, `\n## ${title}\n`, '\n## ')), title).not.to.have.length(0);
    }
  });

  it('list the globals that a script has, and no others', async () => {
    const listed = [
      ...codeIn(between(reference, 'exactly these:', '\n\n')),
      ...functions.map(({ name }) => name),
    ];
    const candidates = new Set(
      [...listed, ...Object.getOwnPropertyNames(window)].filter((name) => /^\D/.test(name)),
    );
    const script = [...candidates].map((name) => `if (${name} !== undefined) addRow('${name}');`).join('\n');
    const { rows } = await run(script);
    expect([...rows.map(({ name }) => name), 'undefined']).to.have.members(listed);
  });

  it('list only members that the canvas context has', async () => {
    const members = between(reference, '### ScriptCanvasContext', '###').match(/(?<=^ {2})\w+(?=[:(])/gm);
    const { rows, error } = await run(
      `const context = addCanvas(1, 1); addRow(${JSON.stringify(members)}.filter((name) => context[name] === undefined));`,
    );
    expect(members).to.include('fillRect');
    expect([error, rows[1].name]).to.deep.equal([undefined, '']);
  });

  it('are right about the code that fails here and not in the extension', async () => {
    const rows = between(differences, 'These are errors', 'These differ').match(/^\| `.+?`/gm);
    expect(rows).not.to.have.length(0);
    for (const [code] of rows.map(codeIn)) expect((await run(code)).error, code).to.have.property('message');
  });
});
