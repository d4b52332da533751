// The inspector's own tools. They are extensions like any other, and each panel's code loads when it is first shown.
import type { Extension, Panel } from '../extensions/extension.js';
import type { Translator } from '../translations/translator.js';
import { bookmarkCommands } from './bookmarks/bookmark-commands.js';
import type { PanelViewClass } from './common/panel-view.js';
import { compareCommands } from './compare/compare-commands.js';
import MapStrip from './map/map-strip.js';
import { fileCommands } from './files/file-commands.js';

type BuiltInPanel = 'values' | 'strings' | 'files' | 'hashes' | 'bookmarks' | 'compare' | 'map';

const starting =
  (load: () => Promise<{ default: PanelViewClass }>): Panel['create'] =>
  async (context) =>
    (await load()).default.of(context.element).start(context);

/** In the order of their tabs. */
export function builtInExtensions(t: Translator): Extension[] {
  const panel = (
    id: BuiltInPanel,
    load: Parameters<typeof starting>[0],
    createStrip?: Panel['create'],
  ): Panel => ({
    id,
    get label() {
      return t(`panel.${id}`);
    },
    create: starting(load),
    createStrip,
  });
  return [
    { panels: [panel('values', () => import('./values/values-panel.js'))] },
    { panels: [panel('strings', () => import('./strings/strings-panel.js'))] },
    { panels: [panel('files', () => import('./files/files-panel.js'))] },
    // Apart from the panel, since these are of use without it.
    {
      get commands() {
        return fileCommands(t);
      },
    },
    { panels: [panel('hashes', () => import('./hashes/hashes-panel.js'))] },
    {
      panels: [panel('bookmarks', () => import('./bookmarks/bookmarks-panel.js'))],
      get commands() {
        return bookmarkCommands(t);
      },
    },
    {
      panels: [panel('compare', () => import('./compare/compare-panel.js'))],
      get commands() {
        return compareCommands(t);
      },
    },
    {
      panels: [
        panel(
          'map',
          () => import('./map/map-panel.js'),
          (context) => MapStrip.of(context.element).start(context),
        ),
      ],
    },
  ];
}
