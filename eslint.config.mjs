import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const BASE = ['sources', 'text', 'translations'];

/** What each folder of src/ may import besides itself. Only `elements` is free. */
const layers = {
  translations: [],
  keyboard: [],
  workers: [],
  formats: [],
  sources: ['translations'],
  text: [...BASE, 'workers'],
  editing: BASE,
  analysis: [...BASE, 'workers'],
  kaitai: [...BASE, 'workers'],
  runtime: [...BASE, 'editing', 'formats', 'kaitai', 'workers'],
  node: [...BASE, 'kaitai', 'runtime', 'workers'],
  state: [...BASE, 'editing', 'keyboard'],
  ui: [...BASE, 'keyboard'],
  extensions: [...BASE, 'analysis', 'state', 'ui'],
  // The built-in panels reach an inspector only as any extension does: through their context.
  panels: [...BASE, 'analysis', 'editing', 'extensions', 'keyboard', 'ui'],
  workbench: [...BASE, 'editing', 'extensions', 'runtime'],
};
const WITH_LIT = ['ui', 'panels'];
const folders = [...Object.keys(layers), 'elements'];

const forbidImports = (files, patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const layerRules = Object.entries(layers).map(([layer, allowed]) => {
  const forbidden = folders.filter((folder) => folder !== layer && !allowed.includes(folder));
  return forbidImports(`src/${layer}/**`, [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: 'Imports point one way: see docs/architecture.md.',
    },
    ...(WITH_LIT.includes(layer) ? [] : [{ regex: '^(lit|@lit/)', message: 'This layer needs no DOM.' }]),
  ]);
});

// The standard globals that the sandbox leaves out, so that a built-in format cannot rely on one.
const scriptGlobals = 'Math Date String Number BigInt Object Array ArrayBuffer DataView Map JSON atob btoa'
  .concat(' undefined NaN Infinity')
  .split(' ');
const hiddenFromScripts = [...Object.keys(globals.es2025), 'console', 'TextDecoder', 'TextEncoder'].filter(
  (name) => !scriptGlobals.includes(name),
);

export default defineConfig(
  { ignores: ['**/dist/', '**/.angular/'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['./tsconfig.json', './src/formats/tsconfig.json', './src/kaitai/script/tsconfig.json'],
      },
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Lit calls a template's listeners with the element as `this`.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  {
    // These import frameworks that only the examples install. `npm run test:integration` checks their types.
    files: ['examples/**/*.{ts,tsx}', 'src/typings/*.d.ts'],
    extends: [ts.configs.recommended, ts.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'off',
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
    },
  },
  // These run in Node, and hold functions that run in the page.
  { files: ['test/integration/**/*.mjs'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], languageOptions: { globals: globals.browser } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  layerRules,
  {
    // The workbench is bundled apart, so it may share only code that holds no state.
    files: ['src/workbench/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/runtime/(?!script|main-scripts|parser-api|sandbox/builtins)',
              message: 'Use the context.',
            },
          ],
        },
      ],
    },
  },
  forbidImports('src/elements/hex-view/**', [
    {
      regex: '/(runtime|formats|struct-view|binary-inspector)/',
      message: '<hex-view> knows nothing of parsers.',
    },
  ]),
  forbidImports('src/elements/struct-view/**', [
    { regex: '/(hex-view|binary-inspector)/', message: '<struct-view> stands alone.' },
  ]),
  {
    files: ['src/formats/*/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', ...hiddenFromScripts],
      // A script has no `Error`: it throws its message.
      '@typescript-eslint/only-throw-error': 'off',
    },
  },
  {
    files: ['src/kaitai/script/*.ts'],
    rules: {
      'no-restricted-globals': ['error', ...hiddenFromScripts.filter((name) => name !== 'Uint8Array')],
      '@typescript-eslint/only-throw-error': 'off',
    },
  },
);
