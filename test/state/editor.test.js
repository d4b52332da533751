import { expect } from 'chai';
import { EditableSource } from '../../src/editing/editable-source.ts';
import { toSource } from '../../src/sources/to-source.ts';
import { ByteDocument } from '../../src/state/document.ts';
import { EditQueue } from '../../src/state/edit-queue.ts';
import { Editor } from '../../src/state/editor.ts';
import { ViewState } from '../../src/state/view-state.ts';
import { rejection } from '../support/async.js';
import { fromHex, toHex } from '../support/bytes.js';

function editing(input, beforeEdit = () => true) {
  const document = new ByteDocument(toSource(input));
  const state = new ViewState();
  const edits = [];
  const editor = new Editor(state, {
    beforeEdit,
    afterEdit: ({ type }) => edits.push(type),
    revealCursor() {},
  });
  state.dispatch({ type: 'mode', editable: true }, { type: 'show', document });
  return { state, editor, edits, hex: async () => toHex(await document.read(0, document.size)) };
}

describe('Editor', () => {
  it('writes a byte for each two digits, holds an odd one, and appends at the end', async () => {
    const { state, editor, hex } = editing(fromHex('0011'));
    editor.type('aabbccd', 'ascii');
    expect([await hex(), state.now.cursor, state.now.digit]).to.deep.equal(['aabbcc', 3, 13]);
    expect(() => editor.type('x', 'ascii')).to.throw('not a hex digit');
  });

  it('takes the selection and the column back with an undo, and has nothing to do after the last', async () => {
    const { state, editor, edits, hex } = editing(fromHex('001122'));
    const range = { offset: 1, length: 2 };
    state.dispatch({ type: 'mode', column: 'text' }, { type: 'select', range });
    editor.type('é', 'latin1');
    expect(await hex()).to.equal('00e9');
    state.dispatch({ type: 'mode', column: 'hex' });
    expect([editor.apply({ type: 'undo' }), editor.apply({ type: 'undo' })]).to.deep.equal([true, false]);
    expect(state.now).to.deep.include({ span: range, column: 'text' });
    expect([edits, editor.mayTravel('undo'), editor.mayTravel('redo')]).to.deep.equal([
      ['replace', 'undo'],
      false,
      true,
    ]);
  });

  it('moves the cursor only once a host has applied the edit', async () => {
    const store = new EditableSource(fromHex('0011'));
    const source = {
      size: 2,
      read: (...range) => store.read(...range),
      subscribe: (hear) => store.subscribe(hear),
    };
    let intent;
    const { state, editor, edits } = editing(source, (offered) => ((intent = offered), false));
    const applied = editor.write(fromHex('ff'));
    expect(state.now.cursor).to.equal(0);
    store.replace(intent.range, intent.bytes);
    await applied;
    expect([state.now.cursor, edits, editor.mayTravel('undo')]).to.deep.equal([1, [], true]);
  });
});

describe('EditQueue', () => {
  it('keeps input in order behind an unfinished edit, also behind one that waiting input makes', async () => {
    const queue = new EditQueue();
    const done = [];
    expect(queue.take(() => 'at once')).to.equal('at once');
    queue.hold(Promise.resolve());
    queue.take(() => queue.hold(new Promise((resolve) => setTimeout(resolve)).then(() => done.push(1))));
    queue.take(() => done.push(2));
    await queue.idle();
    expect(done).to.deep.equal([1, 2]);
  });

  it('drops the input behind an edit that fails', async () => {
    let released;
    const queue = new EditQueue((promise) => (released = promise));
    queue.hold(Promise.reject(new Error('Refused')));
    queue.take(() => expect.fail('It ran.'));
    expect([(await rejection(released)).message, queue.held]).to.deep.equal(['Refused', false]);
  });
});
