import type { ReactiveController, ReactiveElement } from 'lit';

/** A script as the element is given it: its text, or the URL to fetch it from. */
export type ScriptInput = { name: string; script: string } | { name: string; url: string };

/** Gathers an element's parser scripts, and updates it when its `<script type="text/binary-parser">` children change. */
export class ScriptInputs implements ReactiveController {
  #observer?: MutationObserver;
  #last: ScriptInput[] = [];

  constructor(
    readonly host: ReactiveElement & { parser?: string | null; parsers?: readonly ScriptInput[] | null },
  ) {
    host.addController(this);
  }

  /** In the order in which they are tried. No two have the same name. It is the same array until they change. */
  get all(): ScriptInput[] {
    const { host } = this;
    const fromUrl = (url: string): ScriptInput => ({
      name: /([^/]*?)([?#].*)?$/.exec(url.replace(/^data:.*/s, ''))![1] || 'script',
      url,
    });
    const children = [...host.children].filter((child) =>
      child.matches('script[type="text/binary-parser" i]'),
    );
    const inputs = [
      ...[host.parsers ?? []].flat(),
      ...children.map((child) => {
        const [url, name] = [
          child.getAttribute('src'),
          child.getAttribute('data-name') ?? child.getAttribute('name'),
        ];
        return url
          ? { ...fromUrl(url), ...(name && { name }) }
          : { name: name ?? 'inline script', script: child.textContent };
      }),
      ...(host.parser?.match(/\S+/g) ?? []).map(fromUrl),
    ];
    const counts = new Map<string, number>();
    const named = inputs.map((input) => {
      const name = String(input?.name ?? 'script');
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return { ...input, name: count > 1 ? `${name} (${count})` : name };
    });
    const partsOf = (list: ScriptInput[]): unknown[] => list.flatMap((input) => Object.entries(input).flat());
    const [before, now] = [partsOf(this.#last), partsOf(named)];
    if (before.length !== now.length || now.some((part, i) => part !== before[i])) this.#last = named;
    return this.#last;
  }

  hostConnected(): void {
    this.#observer = new MutationObserver(() => this.host.requestUpdate());
    this.#observer.observe(this.host, { childList: true, subtree: true, characterData: true });
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }
}
