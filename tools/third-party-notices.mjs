// Writes dist/THIRD-PARTY-NOTICES.txt from the packages whose code ends up in a bundle.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const NOTICES = 'THIRD-PARTY-NOTICES.txt';
export const NOTICE_BANNER = `/*! binary-inspector, MIT. For the licences of bundled code, see dist/${NOTICES}. */`;

const folders = new Set();

/** Takes the paths of files that went into a bundle. */
export function noteBundled(files) {
  for (const file of files) {
    const folder = /^(.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+)[\\/]/.exec(file)?.[1];
    if (folder) folders.add(path.resolve(folder));
  }
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying|copyright)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  const texts = files.sort().map((file) => readFileSync(path.join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** For each Rollup build. The last to finish writes the file with the packages of all. */
export const thirdPartyNotices = () => ({
  name: 'third-party-notices',
  renderChunk(code, { modules }) {
    noteBundled(Object.keys(modules).filter((id) => modules[id].renderedLength > 0));
    // At the end, where it moves nothing that the source map points to.
    return { code: `${code}\n${NOTICE_BANNER}`, map: null };
  },
  writeBundle() {
    const notices = [...new Set([...folders].map(noticeOf))].sort();
    const title = 'The files of binary-inspector hold code from these packages.';
    writeFileSync(`dist/${NOTICES}`, `${[title, ...notices].join(`\n\n${'='.repeat(80)}\n`)}\n`);
  },
});
