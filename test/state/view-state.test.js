import { expect } from 'chai';
import fc from 'fast-check';
import { MemorySource } from '../../src/sources/memory-source.ts';
import { ByteDocument } from '../../src/state/document.ts';
import { ViewState } from '../../src/state/view-state.ts';

const showing = (size) => ({
  type: 'show',
  document: new ByteDocument(new MemorySource(new Uint8Array(size))),
});
const range = (offset, length) => ({ offset, length });

function after(...actions) {
  const state = new ViewState();
  state.dispatch(...actions);
  return state.now;
}

describe('ViewState', () => {
  it('extends a selection from its anchor, in either direction', () => {
    const from5 = [showing(10), { type: 'move', offset: 5 }];
    expect(after(...from5)).to.deep.include({ selection: range(5, 1), span: null });
    expect(after(...from5, { type: 'move', offset: 2, extend: true })).to.deep.include({
      cursor: 2,
      span: range(2, 4),
    });
    expect(after(...from5, { type: 'move', offset: 99, extend: true })).to.deep.include({
      cursor: 9,
      span: range(5, 5),
    });
  });

  it('lets the cursor stand after the last byte only while it is editable', () => {
    const atEnd = [showing(3), { type: 'mode', editable: true }, { type: 'move', offset: 3 }];
    expect(after(...atEnd)).to.include({ cursor: 3, selection: null });
    expect(after(...atEnd, { type: 'mode', editable: false }).cursor).to.equal(2);
  });

  it('keeps a selection that is set before there is a document, as far as that reaches', () => {
    expect(after({ type: 'select', range: range(4, 99) }, showing(6)).selection).to.deep.equal(range(4, 2));
  });

  it('drops a half-typed byte when the cursor or the column changes, and only then', () => {
    const digitAfter = (action) => after(showing(3), { type: 'mode', digit: 7 }, action).digit;
    const actions = [
      { type: 'move', offset: 1 },
      { type: 'mode', column: 'text' },
      { type: 'mode', inserting: true },
    ];
    expect(actions.map(digitAfter)).to.deep.equal([undefined, undefined, 7]);
  });

  it('tells of several actions as one change', () => {
    const heard = [];
    const state = new ViewState((now, before) => heard.push([before.cursor, now.cursor]));
    state.dispatch(showing(9), { type: 'move', offset: 1 }, { type: 'move', offset: 2 });
    expect(heard).to.deep.equal([[0, 2]]);
  });

  it('keeps the cursor and the selection within the document, whatever is dispatched', () => {
    const action = fc.oneof(
      fc.nat(8).map(showing),
      fc.record({
        type: fc.constant('move'),
        offset: fc.integer({ min: -3, max: 12 }),
        extend: fc.boolean(),
      }),
      fc.record({
        type: fc.constant('select'),
        range: fc.option(fc.record({ offset: fc.nat(12), length: fc.nat(12) })),
      }),
      fc.record({ type: fc.constant('mode'), editable: fc.boolean() }),
    );
    const property = fc.property(fc.array(action), (actions) => {
      const { document, cursor, selection, span, editable } = after(showing(5), ...actions);
      expect(cursor).to.be.within(0, Math.max(0, document.size - (editable ? 0 : 1)));
      expect(span ?? selection).to.deep.equal(selection);
      if (selection) expect(selection.length).to.be.within(1, document.size - selection.offset);
    });
    fc.assert(property, { seed: 13 });
  });
});
