import MagicString from 'magic-string';
import { withMap } from './source-maps.mjs';

const SHARED = '\0lit-globals';

const movedGlobal = (name) => [new RegExp(`(\\b\\w+\\.)?\\b${name}\\b`, 'g'), `litGlobals.${name}`];

const PATCHES = [
  ...['litHtmlVersions', 'litElementVersions', 'reactiveElementVersions', 'litPropertyMetadata'].map(
    movedGlobal,
  ),
  [/\bSymbol\.metadata\b/g, 'litGlobals.metadata'],
  [/extends HTMLElement/, 'extends(globalThis.HTMLElement??Object)'],
  [/=document,/, '=globalThis.document??{createTreeWalker(){}},'],
];

/**
 * Lit notes its versions on the page's global object. The copy that is bundled for a script tag keeps them to itself,
 * and can be imported where there is no DOM. The build fails if a release of Lit no longer fits one of the patches.
 */
export function privateLit() {
  const unused = new Set(PATCHES.map(([pattern]) => pattern));
  return {
    name: 'private-lit',
    resolveId: (id) => (id === SHARED ? id : null),
    load: (id) => (id === SHARED ? 'export const litGlobals = {};' : null),
    transform(code, id) {
      if (!/node_modules[\\/]@?lit/.test(id)) return null;
      const own = new MagicString(code);
      for (const [pattern, replacement] of PATCHES) {
        if (code.match(pattern)) unused.delete(pattern);
        own.replace(pattern, replacement);
      }
      return own.hasChanged() ? withMap(own.prepend(`import { litGlobals } from '${SHARED}';`)) : null;
    },
    buildEnd(error) {
      if (!error && unused.size > 0)
        this.error(`Nothing in Lit matches ${[...unused].join(' or ')}. Update tools/private-lit.mjs.`);
    },
  };
}
