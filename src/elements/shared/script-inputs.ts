import type { ScriptInput } from '../../extensions/extension.js';

/** Where an element's parser scripts come from. */
export interface ScriptOptions {
  parser?: string | null;
  parsers?: readonly ScriptInput[] | null;
  children: HTMLCollection;
}

const fromUrl = (url: string): ScriptInput => ({
  name: /([^/]*?)([?#].*)?$/.exec(url.replace(/^data:.*/s, ''))![1] || 'script',
  url,
});

function fromChild(child: Element): ScriptInput {
  const url = child.getAttribute('src');
  const name = child.getAttribute('data-name') ?? child.getAttribute('name');
  return url
    ? { ...fromUrl(url), ...(name && { name }) }
    : { name: name ?? 'inline script', script: child.textContent };
}

/** Frameworks make equal objects anew with each render, so scripts are compared by what they hold. */
const partsOf = ({ imports, ...rest }: ScriptInput): unknown[] => [
  ...Object.entries(rest).flat(),
  ...(typeof imports === 'function' ? [imports] : Object.entries(imports ?? {}).flat()),
];

/** Gathers an element's parser scripts, and tells when its `<script type="text/binary-parser">` children change. */
export class ScriptInputs {
  #observer?: MutationObserver;
  #last: ScriptInput[] = [];
  #loaded: ScriptInput[] = [];

  /** For a script that the user has loaded. It comes first, and in place of an earlier one of its name. */
  add(script: ScriptInput): void {
    this.#loaded = [script, ...this.#loaded.filter(({ name }) => name !== script.name)];
  }

  /** In the order in which they are tried. No two have the same name. It is the same array until they change. */
  gather({ parser, parsers, children }: ScriptOptions, ofExtensions: readonly ScriptInput[]): ScriptInput[] {
    const inputs = [
      ...this.#loaded,
      ...[parsers ?? []].flat(),
      ...[...children].filter((child) => child.matches('script[type="text/binary-parser" i]')).map(fromChild),
      ...(parser?.match(/\S+/g) ?? []).map(fromUrl),
      ...ofExtensions,
    ];
    const counts = new Map<string, number>();
    const named = inputs.map((input) => {
      const name = String(input?.name ?? 'script');
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return { ...input, name: count > 1 ? `${name} (${count})` : name };
    });
    const [before, now] = [this.#last.flatMap(partsOf), named.flatMap(partsOf)];
    if (before.length !== now.length || now.some((part, i) => part !== before[i])) this.#last = named;
    return this.#last;
  }

  watchChildren(parent: Node, onChange: () => void): void {
    this.#observer = new MutationObserver(onChange);
    this.#observer.observe(parent, { childList: true, subtree: true, characterData: true });
  }

  stopWatching(): void {
    this.#observer?.disconnect();
  }
}
