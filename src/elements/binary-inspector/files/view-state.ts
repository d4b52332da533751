import type { EmbeddedFile } from '../../../runtime/embedded-file.js';
import type { ByteRange } from '../../../sources/byte-source.js';
import { COMPRESSIONS } from '../../../sources/compression.js';
import { checkOffset, checkSelection } from '../../shared/check-range.js';
import { checkRowState, type RowState } from '../../struct-view/rows/row-state.js';

/** Where the user is in one file. */
export interface FilePlace {
  topOffset: number;
  cursorOffset: number;
  selection: ByteRange | null;
  /** The format that was given or picked, and null where it is detected. */
  format: string | null;
  rows: RowState;
}

/** The place in the outer file, and in each embedded file that is open within it. */
export interface Whereabouts extends FilePlace {
  embedded: (FilePlace & EmbeddedFile)[];
}

/** What an inspector shows of its file, as plain JSON. */
export interface InspectorViewState extends Whereabouts {
  version: 1;
  /** The id of the open panel. */
  panel: string | null;
}

/** A state may come from a link, which should not be able to keep the page decompressing. */
const DEEPEST_EMBEDDING = 32;

function checkText(what: string, text: unknown): string | null {
  if (text === undefined || text === null || typeof text === 'string') return text ?? null;
  throw new TypeError(`The ${what} of a viewState must be text.`);
}

const checkPlace = ({ topOffset, cursorOffset, selection, format, rows }: Partial<FilePlace>): FilePlace => ({
  topOffset: checkOffset('The topOffset of a viewState', topOffset ?? 0),
  cursorOffset: checkOffset('The cursorOffset of a viewState', cursorOffset ?? selection?.offset ?? 0),
  selection: checkSelection(selection),
  format: checkText('format', format),
  rows: checkRowState(rows ?? { toggled: [] }),
});

function checkEmbedded(file: FilePlace & EmbeddedFile): FilePlace & EmbeddedFile {
  const { name, range, compression, madeAt } = file ?? {};
  if (!range || !COMPRESSIONS.includes(compression))
    throw new TypeError('An embedded file of a viewState needs a range and a known compression.');
  return {
    name: checkText('name', name) ?? '',
    range: checkSelection(range)!,
    compression,
    ...(madeAt && { madeAt: checkRowState({ toggled: [], active: madeAt }).active }),
    ...checkPlace(file),
  };
}

/** A copy, with what was left out filled in. Throws for a state that cannot be shown. */
export function checkViewState(given: Partial<InspectorViewState>): InspectorViewState {
  const state = JSON.parse(JSON.stringify(given)) as typeof given;
  const { version, panel, embedded = [] } = state;
  if (version !== 1)
    throw new TypeError(`A viewState must be an object with version 1; got ${String(version)}.`);
  if (!Array.isArray(embedded) || embedded.length > DEEPEST_EMBEDDING)
    throw new TypeError(`A viewState can list up to ${DEEPEST_EMBEDDING} embedded files.`);
  return {
    version,
    ...checkPlace(state),
    embedded: embedded.map(checkEmbedded),
    panel: checkText('panel', panel),
  };
}
