import { transformSync } from 'esbuild';

/** A JavaScript minifier leaves the inside of Lit's css`…` alone. Those with no expression in them are done here. */
export const minifyStyles = () => ({
  name: 'minify-styles',
  transform: (code) => ({
    code: code.replace(
      /\bcss ?`([^`$\\]*)`/g,
      (_, styles) =>
        `css\`${transformSync(styles, { loader: 'css', minify: true, charset: 'utf8' }).code.trim()}\``,
    ),
    map: null,
  }),
});
