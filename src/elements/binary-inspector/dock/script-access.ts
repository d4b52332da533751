// The members of a context with which an extension can be a script editor.
import type { InspectorContext, ScriptInput } from '../../../extensions/extension.js';
import { FORMATS } from '../../../formats/index.js';
import { filePathOf } from '../../../runtime/file-path.js';
import { ParseSession } from '../../../runtime/parse-session.js';
import type { ParserScript } from '../../../runtime/script.js';
import { loadScripts } from '../../struct-view/parse/load-scripts.js';
import type { Levels } from '../files/levels.js';
import type { LinkedViews } from '../files/linked-views.js';
import type { Split } from '../render/split.js';

type Access = Pick<InspectorContext, 'formats' | 'tryParser'>;

/** Keeps its line, column and script, as in a `parse-error` event. */
const asError = (failure: { message: string }): Error => Object.assign(new Error(), failure);

export function scriptAccess(
  { element, signal }: InspectorContext,
  levels: Levels,
  split: Split,
  scripts: () => readonly ScriptInput[],
): Access {
  let latest: ParseSession | undefined;
  let tried: LinkedViews | undefined;
  signal.addEventListener('abort', () => latest?.dispose());

  async function load(input: ScriptInput): Promise<ParserScript> {
    const loaded = await loadScripts([input], signal, { root: element.importRoot, signal });
    if (loaded.failures[0]) throw asError(loaded.failures[0]);
    return loaded.scripts[0]!;
  }

  async function accepts(input: ScriptInput, { document }: LinkedViews): Promise<boolean> {
    const script = await load(input);
    if (!document || signal.aborted) return false;
    latest?.dispose();
    const options = { scripts: [script], path: filePathOf(document.origin), only: 'ask' } as const;
    const session = (latest = new ParseSession(document.current, options));
    await session.started;
    session.dispose();
    const failure = session.skipped[0] ?? session.store.errors[0];
    if (failure) throw asError(failure);
    return session.choice !== undefined;
  }

  return {
    get formats() {
      const own = scripts().map((input) => ({
        name: input.name,
        label: input.name,
        builtIn: false,
        load: () => load(input),
      }));
      const builtIn = FORMATS.map((format) => ({
        name: format.id,
        label: format.label,
        builtIn: true,
        load: async () => ({ name: `${format.id}.js`, script: await (await format.load()).loadText() }),
      }));
      return [...own, ...builtIn];
    },
    async tryParser(script) {
      const views = (tried = script ? levels.shown : tried);
      if (!views) return false;
      // A panel ends in the midst of an update, which would miss the change.
      await element.updateComplete;
      const othersPick = views.pickedFormat === views.triedScript?.name ? undefined : views.pickedFormat;
      if (script && !views.triedScript) split.tab = 'structure';
      views.triedScript = script ?? undefined;
      views.pickFormat(script ? script.name : othersPick);
      return script !== null && accepts(script, views);
    },
  };
}
