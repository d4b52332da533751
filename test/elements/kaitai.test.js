import { expect } from 'chai';
import { dropOn, filesOf, LIBRARY, TEXTS, TRIP } from '../demo/descriptions.js';
import { until } from '../support/async.js';
import {
  all,
  bytesOf,
  click,
  control,
  create,
  doubleClick,
  keep,
  messages,
  mount,
  press,
  record,
  type,
} from '../support/elements.js';
import { serve } from '../support/http.js';
import { rowNamed, shownNames } from '../support/screen.js';

const ALL = ['stamp', 'trip', 'leg', 'distance'];
const STAMPED = 'meta: { id: stamped, imports: [/common/stamp] }\nseq: [{ id: start, type: stamp }]';

async function expectTrip(element, format = 'trip.ksy') {
  const csv = await element.exportAs('csv');
  expect(messages(element)).to.equal('');
  expect(element.activeFormat.name).to.equal(format);
  expect(csv)
    .to.match(/hour.*\b7\b.*Zürich/)
    .and.match(/metres.*\b300\b/);
}

const folderOf = ({ url }) => url.replace(/\/[^/]*$/, '');

for (const tag of ['struct-view', 'binary-inspector']) {
  describe(`<${tag}> with a Kaitai description`, () => {
    const show = (properties) => mount(tag, { source: TRIP, ...properties });

    it('fetches imports from where a redirect led', async () => {
      const { url } = await serve(
        { bytes: '' },
        { name: 'Trip.KSY?v=2', redirect: `${LIBRARY}/log/trip.ksy` },
      );
      await expectTrip(await show({ attributes: { parser: url } }), 'Trip.KSY');
    });

    it('takes imports as texts, from a function, and from other parsers', async () => {
      const main = { name: 'Trips', script: TEXTS.trip, language: 'kaitai' };
      const texts = { leg: TEXTS.leg, 'common/stamp': TEXTS.stamp, '../common/distance': TEXTS.distance };
      const others = ['leg', 'stamp', 'distance'].map((id) => ({ name: `${id}.ksy`, script: TEXTS[id] }));
      for (const properties of [
        { parsers: [{ ...main, imports: texts }] },
        { extensions: [{ parsers: [{ ...main, imports: async (path) => texts[path] }] }] },
        { parsers: [...others, main] },
      ])
        await expectTrip(await show(properties), 'Trips');
    });

    it('fetches absolute imports from import-root, again when that changes and on reload', async () => {
      const stamp = await serve({ bytes: TEXTS.stamp.replace('hour', 'minute') });
      const element = await show({ parser: `${LIBRARY}/log/trip.ksy` });
      element.setAttribute('import-root', folderOf(stamp));
      expect(await element.exportAs('csv')).to.contain('minute');
      await stamp.set({ bytes: TEXTS.stamp.replace('hour', 'second') });
      element.reload();
      expect(await element.exportAs('csv')).to.contain('second');
      expect((await stamp.stats()).requests).to.have.length(2);
    });
  });
}

describe('the imports of a description', () => {
  const show = (properties) => mount('struct-view', { source: TRIP, ...properties });

  it('name the places that were tried, and import-root', async () => {
    const view = await show({ parser: `${LIBRARY}/log/lost.ksy` });
    for (const part of ['descriptions/nowhere.ksy', 'descriptions/log/nowhere.ksy', '404', 'Set import-root'])
      expect(messages(view)).to.contain(part);
  });

  it('are not taken from a server that answers with its home page', async () => {
    const home = await serve({ bytes: '<!DOCTYPE html><p>Home' });
    const view = await show({ parser: `${LIBRARY}/log/trip.ksy`, importRoot: folderOf(home) });
    expect(messages(view))
      .to.contain('common/stamp.ksy: the server sent a web page')
      .and.contain('import-root');
  });

  it('leave no request when the element is removed, and are fetched when it is back', async () => {
    const stamp = await serve({ bytes: TEXTS.stamp });
    await stamp.hold();
    const view = keep(
      create('struct-view', { source: TRIP, parser: `${LIBRARY}/log/trip.ksy`, importRoot: folderOf(stamp) }),
    );
    await until(async () => (await stamp.stats()).requests.length);
    view.remove();
    await until(async () => (await stamp.stats()).requests[0].aborted);
    await stamp.release();
    await expectTrip(keep(view));
  });

  it('cause no parse when they are given again as an equal object', async () => {
    const parsers = () => [{ name: 'b.ksy', script: STAMPED, imports: { 'common/stamp': TEXTS.stamp } }];
    const view = await show({ parsers: parsers() });
    const starts = record(view, 'parse-start');
    view.parsers = parsers();
    await view.settled();
    expect(starts).to.have.length(0);
  });
});

describe('descriptions that the user brings', () => {
  async function drop(inspector, files) {
    dropOn(inspector, files);
    await inspector.settled();
  }

  it('can be dropped together with their imports and the file', async () => {
    const inspector = await mount('binary-inspector');
    await drop(inspector, [...filesOf(...ALL), new File([TRIP], 'monday.bin')]);
    await expectTrip(inspector);
    expect(inspector.source.name).to.equal('monday.bin');
  });

  it('ask for each missing import, and take them in any order', async () => {
    const inspector = await mount('binary-inspector', { source: TRIP });
    await drop(inspector, filesOf('trip'));
    expect(messages(inspector)).to.contain('leg.ksy is missing');
    expect(control(inspector, 'trip.ksy, line 5').localName).to.equal('button');
    await drop(inspector, filesOf('stamp'));
    await drop(inspector, filesOf('leg'));
    expect(messages(inspector)).to.contain('distance.ksy is missing');
    await drop(inspector, filesOf('distance'));
    await expectTrip(inspector);
  });

  it('are chosen by their contents where there are several', async () => {
    const inspector = await mount('binary-inspector', { source: TRIP });
    const other = new File(['meta: { id: other }\nseq: [{ id: magic, contents: XY }]'], 'other.ksy');
    await drop(inspector, [other, ...filesOf(...ALL)]);
    await expectTrip(inspector);
  });

  it('may be in UTF-16, with a byte-order mark, CRLF and names in upper case', async () => {
    const utf16 = (text) => Uint16Array.from(text, (letter) => letter.charCodeAt(0));
    for (const encode of [utf16, String]) {
      const inspector = await mount('binary-inspector', { source: TRIP });
      const fileOf = (id) =>
        new File([encode(`\uFEFF${TEXTS[id].replaceAll('\n', '\r\n')}`)], `${id}.ksy`.toUpperCase());
      await drop(inspector, ALL.map(fileOf));
      await expectTrip(inspector, 'TRIP.KSY');
    }
  });

  it('can be picked together', async () => {
    const view = await mount('struct-view', { source: TRIP });
    const loads = record(view, 'parser-load');
    view.runCommand('load-parser');
    const [input] = all(view, 'input[type=file]');
    expect([input.multiple, input.accept.includes('.ksy')]).to.deep.equal([true, true]);
    const { items, files } = new DataTransfer();
    for (const file of filesOf(...ALL)) items.add(file);
    Object.assign(input, { files }).dispatchEvent(new Event('change'));
    await expectTrip(view);
    expect(loads.map(({ format }) => format)).to.deep.equal([undefined, undefined, 'trip.ksy', undefined]);
  });
});

describe('the rows of a Kaitai description', () => {
  const script = `
    meta: { id: node, endian: be }
    seq: [{ id: ofs_next, type: u1 }, { id: weight, type: s8 }]
    instances: { next: { pos: ofs_next, type: node } }`;
  const show = () =>
    mount('binary-inspector', {
      source: Uint8Array.from({ length: 18 }, (_, at) => (at === 0 ? 9 : 0)),
      parsers: [{ name: 'ring.ksy', script }],
      editable: true,
    });

  it('select their bytes, and write a number that is typed', async () => {
    const inspector = await show();
    await doubleClick(rowNamed(inspector, 'weight').querySelector('.value'));
    expect(inspector.selection).to.eql({ offset: 1, length: 8 });
    await press('Control+a');
    await type('-9007199254740993');
    await press('Enter');
    await inspector.settled();
    expect(new DataView((await bytesOf(inspector)).buffer).getBigInt64(1)).to.equal(-9007199254740993n);
  });

  it('come to an end in Expand all and the filter, where instances lead in a circle', async () => {
    const inspector = await show();
    await click(control(inspector, 'Expand all'));
    await inspector.settled();
    expect(shownNames(inspector).filter((name) => name.trim() === 'next')).to.have.length(3);
    await click(all(inspector, 'input[placeholder=Filter]')[0]);
    await type('weight');
    await until(() => !shownNames(inspector).includes('ofs_next'));
    await inspector.settled();
    expect(shownNames(inspector)).to.eql(['weight', 'next', ' weight', ' next', '  weight']);
  });
});
