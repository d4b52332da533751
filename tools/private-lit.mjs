const SHARED = '\0lit-globals';
const GLOBALS =
  /(\b\w+\.)?\b(lit(Html|Element)Versions|reactiveElementVersions|litPropertyMetadata)\b|\bSymbol\.(metadata)\b/g;

/**
 * Lit notes its versions on the page's global object. The copy that is bundled for a script tag keeps them to itself,
 * and can be imported where there is no DOM.
 */
export const privateLit = () => ({
  name: 'private-lit',
  resolveId: (id) => (id === SHARED ? id : null),
  load: (id) => (id === SHARED ? 'export const litGlobals = {};' : null),
  transform(code, id) {
    if (!/node_modules[\\/]@?lit/.test(id)) return null;
    const own = code
      .replace(GLOBALS, (...match) => `litGlobals.${match[2] ?? match[4]}`)
      .replace('extends HTMLElement', 'extends(globalThis.HTMLElement??Object)')
      .replace(/=document,/, '=globalThis.document??{createTreeWalker(){}},');
    return own === code ? null : { code: `import { litGlobals } from '${SHARED}';${own}`, map: null };
  },
});
