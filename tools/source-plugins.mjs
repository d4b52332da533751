import { esbuildPlugin } from '@web/dev-server-esbuild';
import { serverParserApi } from './parser-api-model.mjs';
import { serverTextModules } from './text-modules.mjs';

/** Lets the demo server and the test server run src/ as it is, with no build. */
export const sourcePlugins = () => [
  serverTextModules(),
  serverParserApi(),
  esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
];
