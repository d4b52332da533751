/** What a tab of the dock shows. */
export interface Panel {
  /** The panel's commands that are not `show-<panel>`. */
  commands?: Record<string, () => unknown>;
  /** Before each rendering, while it is open and the inspector is in a page. */
  update(): void;
  render(): unknown;
  /** It was closed, or the inspector was removed. Nothing of it may run until the next `update`. */
  stop(): void;
  /** Waits for what it shows at once, and not for a scan. */
  settled?(): Promise<unknown> | undefined;
}

export const titleOf = (name: string): string => name[0]!.toUpperCase() + name.slice(1);
