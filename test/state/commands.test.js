import { expect } from 'chai';
import { CommandSet } from '../../src/state/commands.ts';

const record = (id, scope, keys, rest) => ({ id, label: id, group: 'Group', scope, keys, run() {}, ...rest });
const RECORDS = [
  record('cursor', 'bytes', 'up'),
  record('field', 'table', 'up'),
  record('find', 'anywhere', 'ctrl+f'),
];
const boundTo = (commands, key) =>
  ['bytes', 'table', undefined].map((area) => commands.boundTo(key, [], area)?.id);

describe('CommandSet', () => {
  it('lets the bytes and the table use one key, and gives the others in every place', () => {
    const commands = new CommandSet(RECORDS);
    expect(boundTo(commands, 'up')).to.deep.equal(['cursor', 'field', undefined]);
    expect(boundTo(commands, 'ctrl+f')).to.deep.equal(['find', 'find', 'find']);
  });

  it('lets a keymap take a key from another command only where both can be reached', () => {
    const commands = new CommandSet(RECORDS, { cursor: 'Ctrl+F' });
    expect(boundTo(commands, 'ctrl+f')).to.deep.equal(['cursor', 'find', 'find']);
    expect(commands.info('cursor')).to.deep.include({ keys: ['ctrl+f'], defaultKeys: ['up'] });
    expect(commands.problems).to.deep.equal([]);
  });

  it('names an unknown command and a repeated id, each once', () => {
    const { problems } = new CommandSet([...RECORDS, RECORDS[0]], { other: 'x' });
    expect(problems).to.deep.equal(['There is already a command "cursor".', 'There is no command "other".']);
  });

  it('gives false for a command that is unknown, is disabled, or finds nothing to do', () => {
    const commands = new CommandSet([
      record('runs', 'anywhere'),
      record('idle', 'anywhere', [], { run: () => false }),
      record('off', 'anywhere', [], { enabled: () => false, run: () => expect.fail('It ran.') }),
    ]);
    expect(['runs', 'idle', 'off', 'toString'].map((id) => commands.run(id))).to.deep.equal([
      true,
      false,
      false,
      false,
    ]);
  });
});
