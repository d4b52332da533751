import { expect } from 'chai';
import { registerTranslation } from '../../src/index.ts';
import '../../src/translations/de.ts';
import '../../src/translations/zh-Hans.ts';
import { until } from '../support/async.js';
import { pattern } from '../support/bytes.js';
import { all, click, control, create, keep, mount, textOf, visible } from '../support/elements.js';
import { withScript } from '../support/sample.js';

const [ENGLISH, GERMAN, CHINESE] = ['No file is open.', 'Keine Datei geöffnet.', '未打开文件。'];

const marks = (element) => all(element, '.frame').map(({ lang }) => lang);

/** What an empty view says, and the language that it claims for it. */
async function spoken(view) {
  await view.settled();
  return [textOf(visible(view, '[part~=message]')[0]), ...marks(view)];
}

async function statusOf(lang, length) {
  const view = await mount('hex-view', { lang, source: pattern(2000), selection: { offset: 0, length } });
  return textOf(visible(view, '[part~=statusbar]')[0]);
}

afterEach(() => document.documentElement.removeAttribute('lang'));

describe('the language of an element', () => {
  for (const [lang, ...expected] of [
    ['de', GERMAN, 'de'],
    ['de-CH', GERMAN, 'de-CH'],
    ['DE_at', GERMAN, 'de-AT'],
    ['zh', CHINESE, 'zh'],
    ['zh-CN', CHINESE, 'zh-CN'],
    ['zh-Hans-HK', CHINESE, 'zh-Hans-HK'],
    ['zh-TW', ENGLISH, 'en'],
    ['zh-Hant', ENGLISH, 'en'],
    ['ja', ENGLISH, 'en'],
    ['not a tag', ENGLISH, 'en'],
    ['', ENGLISH, 'en'],
  ]) {
    it(`is ${expected[1]} for lang="${lang}", also on a German page`, async () => {
      document.documentElement.lang = 'de';
      for (const tag of ['hex-view', 'struct-view'])
        expect(await spoken(keep(create(tag, { lang })))).to.deep.equal(expected);
    });
  }

  it('is that of the nearest lang through shadow roots, as that changes or the element moves', async () => {
    document.documentElement.lang = 'de';
    const outer = keep(create('div'));
    const inner = outer.attachShadow({ mode: 'closed' }).appendChild(create('div'));
    const view = inner.attachShadow({ mode: 'open' }).appendChild(create('hex-view'));
    expect(await spoken(view)).to.deep.equal([GERMAN, 'de']);
    outer.lang = 'zh';
    await until(() => marks(view)[0] === 'zh');
    inner.lang = 'ja';
    await until(() => marks(view)[0] === 'en');
    expect(await spoken(view)).to.deep.equal([ENGLISH, 'en']);
    expect(await spoken(keep(view))).to.deep.equal([GERMAN, 'de']);
  });

  it('changes in all parts of an inspector that is in use', async () => {
    const inspector = await mount('binary-inspector', { ...withScript(), style: 'height:700px' });
    await click(control(inspector, 'Strings'));
    inspector.runCommand('find');
    await inspector.settled();
    document.documentElement.lang = 'de';
    await until(() => marks(inspector).join() === 'de,de,de');
    await inspector.settled();
    for (const name of [
      'Gehe zu',
      'Lesezeichen',
      'Strings filtern',
      'Suchen als',
      'Nach Name oder Wert filtern',
    ])
      control(inspector, name);
    expect(inspector.commands.find(({ id }) => id === 'undo').label).to.equal('Rückgängig');
    expect(control(inspector, 'Gehe zu').title).to.equal('Gehe zu (Strg+G)');
  });

  it('follows a translation that is registered later, also inside an inspector', async () => {
    const inspector = await mount('binary-inspector', { ...withScript(), lang: 'fr' });
    expect(marks(inspector)).to.deep.equal(['en', 'en', 'en']);
    registerTranslation('fr', { goTo: 'Aller à', filterFields: 'Filtrer' });
    await until(() => marks(inspector).join() === 'fr,fr,fr');
    await inspector.settled();
    expect(['Aller à', 'Filtrer', 'Find'].map((name) => control(inspector, name).localName)).to.deep.equal([
      'button',
      'input',
      'button',
    ]);
  });

  it('takes the translation for its region before the general one', async () => {
    registerTranslation('pt-BR', { noFile: 'Nenhum arquivo' });
    registerTranslation('pt-PT', { noFile: 'Nenhum ficheiro' });
    registerTranslation('pt', { noFile: 'Nada' });
    const said = ['pt-BR', 'pt-PT', 'pt-AO'].map(
      async (lang) => (await spoken(keep(create('hex-view', { lang }))))[0],
    );
    expect(await Promise.all(said)).to.deep.equal(['Nenhum arquivo', 'Nenhum ficheiro', 'Nada']);
  });
});

describe('numbers and plurals', () => {
  it('are those of the language and its region', async () => {
    expect(await statusOf('en', 1234)).to.contain('(1,234 bytes)');
    expect(await statusOf('de', 1234)).to.contain('(1.234 Bytes)');
    expect(await statusOf('de-CH', 1234)).to.match(/\(1['’]234 Bytes\)/);
    expect(await statusOf('de', 1)).to.contain('(1 Byte)');
    expect(await statusOf('zh', 1)).to.contain('(1 字节)');
  });

  it('may have more forms than English', async () => {
    const bytes = { one: '{count} bajt', few: '{count} bajty', other: '{count} bajtów' };
    registerTranslation('pl', { bytes });
    expect(await statusOf('pl', 22)).to.contain('(22 bajty)');
    expect(await statusOf('pl', 25)).to.contain('(25 bajtów)');
  });

  it('go by English rules in a message that a translation lacks', async () => {
    registerTranslation('ko', {});
    expect(await statusOf('ko', 1)).to.contain('(1 byte)');
  });
});

describe('registerTranslation', () => {
  it('refuses what is no tag or no translation', () => {
    expect(() => registerTranslation('not a tag', {})).to.throw(RangeError);
    expect(() => registerTranslation('it')).to.throw(TypeError, 'an object of messages');
  });
});
