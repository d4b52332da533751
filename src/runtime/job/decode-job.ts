import type { DecodeAnswer, DecodeRequest } from '../../text/script-decoder.js';
import { createBuiltins } from '../sandbox/builtins.js';
import { lockWorkerDown, SandboxedScript } from '../sandbox/compartment.js';
import { Guard } from '../sandbox/guard.js';
import { rewrite } from '../sandbox/rewrite.js';

/** What a decoder has beyond a parser script's globals, since it may be async and is handed a Uint8Array. */
const FURTHER_GLOBALS = { Error, Promise, Set, Uint8Array, parseInt, parseFloat };

export function startDecodeJob(): void {
  lockWorkerDown();
  const module = { exports: {} as unknown };
  const globals = {
    ...createBuiltins(Date.now(), Date.now),
    ...FURTHER_GLOBALS,
    module,
    exports: module.exports,
  };
  const names = Object.keys(globals);
  let script: SandboxedScript | undefined;
  let guard: Guard | undefined;

  async function decode(request: DecodeRequest): Promise<void> {
    const answer = (message: DecodeAnswer): void => postMessage(message);
    guard ??= new Guard(request.limits);
    guard.begin();
    try {
      if (typeof module.exports !== 'function') {
        script = new SandboxedScript(rewrite(request.script, names));
        script.run(guard.createHooks(names), globals);
      }
      if (typeof module.exports !== 'function')
        throw new TypeError('`module.exports` must be set to a function');
      const values: unknown = await Reflect.apply(module.exports, undefined, [request.data, request.config]);
      // Through JSON, so that only data leaves, and the page checks that.
      const text = JSON.stringify(values ?? null);
      guard.within('textLength', text.length);
      answer({ values: JSON.parse(text) as [] });
    } catch (thrown) {
      answer(guard.describe(script, thrown));
    }
    guard.close();
  }

  onunhandledrejection = (event) => event.preventDefault();
  onmessage = ({ data }: MessageEvent<DecodeRequest>) => void decode(data);
}
