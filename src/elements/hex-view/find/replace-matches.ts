import { pacer } from '../../../analysis/pace.js';
import { MOST_MATCHES, type MatchList } from '../../../analysis/search/match-list.js';
import { planAhead } from '../../../editing/plan-ahead.js';
import { rangeEnd, type ByteRange } from '../../../sources/byte-source.js';
import type { EditIntent } from '../../../state/editor.js';
import type { ViewState } from '../../../state/view-state.js';
import type { Translator } from '../../../translations/translator.js';

const MATCHES_PER_STEP = 4096;

interface Search {
  readonly matches: MatchList;
  readonly complete: boolean;
  fullOrFinished(): Promise<void>;
  stop(): void;
}

/** The part of the finder that replacing reads, and reports to. */
interface Finder {
  readonly state: ViewState;
  readonly t: Translator;
  readonly search?: Search;
  problem?: string;
  note?: string;
}

interface Editing {
  /** False where the edit is refused, or the user has yet to agree. */
  allows(intent: EditIntent): boolean;
  edit(intent: EditIntent): Promise<void>;
}

async function withoutOverlaps(matches: MatchList, pause: () => Promise<void>): Promise<ByteRange[]> {
  const ranges: ByteRange[] = [];
  for (let index = 0, end = 0, match; (match = matches.at(index)); index++) {
    if (index % MATCHES_PER_STEP === 0) await pause();
    if (match.offset < end) continue;
    ranges.push(match);
    end = rangeEnd(match);
  }
  return ranges;
}

/** The searches whose matches are being replaced. A second click on the button has nothing to add. */
const underWay = new WeakSet<Search>();

/** Replace all. The page goes on while the edit is worked out, and the edit is then made at once or not at all. */
export async function replaceMatches(
  finder: Finder,
  search: Search,
  bytes: Uint8Array,
  editing: Editing,
): Promise<void> {
  if (underWay.has(search)) return;
  underWay.add(search);
  await replace(finder, search, bytes, editing).finally(() => underWay.delete(search));
}

async function replace(finder: Finder, search: Search, bytes: Uint8Array, editing: Editing): Promise<void> {
  const { t, state } = finder;
  const { matches } = search;
  await search.fullOrFinished();
  if (search !== finder.search) return;
  if (matches.count > MOST_MATCHES) {
    search.stop();
    finder.problem = t('replaceLimit', { limit: MOST_MATCHES });
  }
  if (!search.complete || matches.count === 0) return;

  const document = state.now.document!;
  const { revision } = document;
  const pause = pacer();
  const ranges = await withoutOverlaps(matches, pause);
  const intent = { type: 'replace-all', ranges, bytes } as const;
  // An edit, another source, another query and closing the bar all drop the search.
  const isWanted = (): boolean => search === finder.search;
  if (isWanted() && !editing.allows(intent)) return;
  if (isWanted()) await planAhead(document.edits, ranges, bytes, pause);
  if (!isWanted()) {
    if (document === state.now.document && document.revision !== revision)
      finder.problem = t('changedMeanwhile');
    return;
  }
  await editing.edit(intent);
  const overlapping = matches.count - ranges.length;
  const notes = [
    t('replaced', { count: ranges.length }),
    overlapping ? t('overlapped', { count: overlapping }) : [],
  ];
  if (!isWanted()) finder.note = notes.flat().join(' ');
}
