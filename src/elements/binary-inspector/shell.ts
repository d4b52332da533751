import type { Notices } from '../shared/notices.js';
import type { BinaryInspector } from './binary-inspector.js';
import type { Levels } from './levels.js';
import type { Split } from './split.js';
import type { Tools } from './tools/registry.js';

/** What the inspector's bars, menus and commands work with. */
export interface Shell {
  host: BinaryInspector;
  levels: Levels;
  split: Split;
  tools: Tools;
  notices: Notices;
  /** Makes `settled()` wait for some work, and shows its failure. */
  track(work: Promise<unknown>): void;
  /** The first binding of a command, to show beside it. */
  bindingOf(command: string): string | undefined;
}
