// Stands in for translator.ts in the translations of dist/cdn/. They cannot import the bundle that they are for, since
// they know neither which one the page has nor its URL, so they reach it through the elements that it defines.
import type { registerTranslation as Register } from './translator.js';

export const registerTranslation: typeof Register = (language, messages) => {
  // With both bundles on a page, the tags belong to different copies of the package. A server may have no registry.
  for (const tag of ['hex-view', 'struct-view', 'binary-inspector']) {
    void globalThis.customElements?.whenDefined(tag).then((element) => {
      (element as { registerTranslation?: typeof Register }).registerTranslation?.(language, messages);
    });
  }
};
