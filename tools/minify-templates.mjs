import { transformSync } from 'esbuild';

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
  html: (text) => text.replace(/\n\s+/g, '\n'),
};

/** A JavaScript minifier leaves the inside of Lit's css`…` and html`…` alone. */
export const minifyTemplates = () => ({
  name: 'minify-templates',
  transform(code) {
    if (!/\b(css|html) ?`/.test(code)) return null;
    const edits = [...nodesOf(this.parse(code))]
      .filter(({ type, tag }) => type === 'TaggedTemplateExpression' && Object.hasOwn(MINIFIERS, tag.name))
      .flatMap(({ tag, quasi: { quasis } }) =>
        quasis.map(({ start, end, value }) => ({
          start,
          end,
          text: MINIFIERS[tag.name](value.raw, quasis.length === 1),
        })),
      )
      .sort((a, b) => b.start - a.start);
    for (const { start, end, text } of edits) code = code.slice(0, start) + text + code.slice(end);
    return { code, map: null };
  },
});
