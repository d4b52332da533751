// A surface maps each topic, such as "<hex-view> parts", to a set of facts. A fact is a word, such as "bytes".
import { readFileSync, writeFileSync } from 'node:fs';

const FILE = new URL('surface.txt', import.meta.url);

export class Surface extends Map {
  add(topic, facts) {
    for (const fact of facts) this.set(topic, (this.get(topic) ?? new Set()).add(fact));
  }

  merge(other) {
    for (const [topic, facts] of other) this.add(topic, facts);
    return this;
  }

  of(topic) {
    return [...(this.get(topic) ?? [])];
  }

  /** What is on record. Each topic starts a line, and its facts follow on indented ones. */
  static read() {
    const surface = new Surface();
    for (const [, topic, facts] of readFileSync(FILE, 'utf8').matchAll(/^(\S.*)((?:\n .*)+)/gm))
      surface.add(topic, facts.trim().split(/\s+/));
    return surface;
  }

  write() {
    const wrap = (facts) => facts.join(' ').replace(/(.{1,108})( |$)/g, '  $1\n');
    const topics = [...this.keys()].sort().map((topic) => `${topic}\n${wrap(this.of(topic).sort())}`);
    writeFileSync(FILE, topics.join(''));
  }
}
