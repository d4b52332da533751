import { setTimeout as sleep } from 'node:timers/promises';

export const PATIENCE = 30_000;

/** Repeats a check until it no longer throws. */
export async function eventually(check, patience = PATIENCE) {
  for (const end = Date.now() + patience; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}
