import type { Extension } from './extensions/extension.js';

/** Adds the panel “Write a parser” to a `<binary-inspector>`. The editor loads when the panel first opens. */
export const workbench: Extension = {
  panels: [
    {
      id: 'workbench',
      label: 'Write a parser',
      height: 0.6,
      create: async (context) => (await import('./workbench/workbench.js')).openWorkbench(context),
    },
  ],
};
