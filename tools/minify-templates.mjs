import { transformSync } from 'esbuild';
import MagicString from 'magic-string';
import { withMap } from './source-maps.mjs';

function* nodesOf(node) {
  if (node?.type) yield node;
  for (const child of Object.values(node ?? {})) if (typeof child === 'object') yield* nodesOf(child);
}

/** What takes the place of a literal part of a template, by its tag. */
const MINIFIERS = {
  // A part beside an expression is no style sheet by itself.
  css: (text, isWhole) =>
    isWhole && !text.includes('\\')
      ? transformSync(text, { loader: 'css', minify: true, charset: 'utf8' }).code.trim()
      : text.replace(/\s+/g, ' '),
  // Prettier often puts the `>` of a tag on a line of its own.
  html: (text) => text.replace(/\n\s*>/g, '>').replace(/\n\s*/g, ' '),
};

/** A JavaScript minifier leaves the inside of Lit's css`…` and html`…` alone. */
export const minifyTemplates = () => ({
  name: 'minify-templates',
  transform(code) {
    if (!/\b(css|html) ?`/.test(code)) return null;
    const edited = new MagicString(code);
    for (const { type, tag, quasi } of nodesOf(this.parse(code))) {
      if (type !== 'TaggedTemplateExpression' || !Object.hasOwn(MINIFIERS, tag.name)) continue;
      for (const { start, end, value } of quasi.quasis)
        if (end > start) edited.update(start, end, MINIFIERS[tag.name](value.raw, quasi.quasis.length === 1));
    }
    return withMap(edited);
  },
});
