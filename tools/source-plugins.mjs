import { esbuildPlugin } from '@web/dev-server-esbuild';
import { serverTextModules } from './text-modules.mjs';

/** Lets the demo server and the test server run src/ as it is, with no build. */
export const sourcePlugins = () => [
  serverTextModules(),
  esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
];
