import { expect } from 'chai';
import { EditableSource } from '../../src/editing/editable-source.ts';
import { cacheFor } from '../../src/sources/page-cache.ts';
import { ByteDocument } from '../../src/state/document.ts';
import { pattern, patternSource, toHex } from '../support/bytes.js';

const first = { offset: 0, length: 1 };

describe('ByteDocument', () => {
  it('reads the source itself until the first edit, which its subscribers hear like any other', async () => {
    const origin = patternSource(4);
    const document = new ByteDocument(origin);
    const heard = [];
    document.subscribe(({ removed, inserted }) => heard.push([removed, inserted, document.size]));
    expect(document.current).to.equal(origin);
    document.edits.replace(first, [7, 7]);
    expect(toHex(await document.read(0, 9))).to.equal('0707010203');
    document.edits.undo();
    expect(heard).to.deep.equal([
      [1, 2, 5],
      [2, 1, 4],
    ]);
  });

  it('leaves the edits with an EditableSource that it is given, and is shared as it is', () => {
    const edits = new EditableSource(pattern(4));
    const document = ByteDocument.of(edits);
    expect([document.edits, document.current]).to.have.ordered.members([edits, edits]);
    expect(ByteDocument.of(document)).to.equal(document);
  });

  it('has dropped the cached bytes by the time a subscriber hears of a change', async () => {
    const document = new ByteDocument(new EditableSource(pattern(4)));
    let cached = 'not called';
    document.subscribe(() => (cached = cacheFor(document.current).peek(0, 1)));
    await cacheFor(document.current).read(0, 4);
    document.edits.replace(first, [9]);
    expect(cached).to.equal(undefined);
  });

  it("follows a host's source only while it has subscribers, and then takes its bytes to have changed", () => {
    const listeners = new Set();
    const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
    const document = new ByteDocument(patternSource(4, { subscribe }));
    const stop = document.subscribe(() => {});
    const revisions = [document.revision];
    for (const listener of listeners) listener({ offset: 0, removed: 1, inserted: 1 });
    revisions.push(document.revision);
    stop();
    expect(listeners.size).to.equal(0);
    document.subscribe(() => {});
    expect(new Set([...revisions, document.revision]).size).to.equal(3);
  });
});
