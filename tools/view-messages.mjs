import { pathToFileURL } from 'node:url';

const isInspectorText = (id) => id.includes('/en-inspector');

/** For the library's `manualChunks`, so that the text of the inspector is a file that a bundle can leave out. */
export const inspectorTextChunk = (id) => (isInspectorText(id) ? 'en-inspector' : undefined);

/** Leaves the text of the table and the inspector out of a bundle, and fails if its code asks for any of that. */
export function onlyViewMessages() {
  let keys = [];
  return {
    name: 'only-view-messages',
    async load(id) {
      if (!isInspectorText(id)) return null;
      keys = Object.keys((await import(pathToFileURL(id))).enInspector);
      return 'export const enInspector = {};';
    },
    buildEnd() {
      const code = [...this.getModuleIds()].map((id) => this.getModuleInfo(id).code).join('\n');
      const calls = code.match(/\b(t|phrase|translatable|sourceError)\([^(){}]*/g).join();
      const isUsed = (key) =>
        calls.includes(`'${key}'`) ||
        (key.startsWith('command.') && code.includes(`id: '${key.slice('command.'.length)}'`));
      const used = keys.filter(isUsed);
      if (used.length > 0) this.error(`<hex-view> needs these in en-view.ts: ${used.join(', ')}`);
    },
  };
}
