import { FORMAT_GROUPS } from '../../../formats/format.js';
import { FORMATS } from '../../../formats/index.js';
import type { Translator } from '../../../translations/translator.js';
import { pickFrom, type Pickable } from '../../../ui/pick-dialog.js';
import type { FormatInfo } from '../../shared/parse-events.js';
import type { LinkedViews } from '../files/linked-views.js';

/** What else people call the files of a format, where its label does not say. */
const ALSO: Record<string, string> = {
  jpeg: 'jpg',
  heif: 'heic',
  mp4: 'm4a',
  matroska: 'mka',
  ogg: 'opus vorbis',
  'mpeg-ts': 'm2ts',
  cfb: 'doc xls ppt msi',
  der: 'cer x.509',
  pem: 'crt',
  font: 'truetype',
  woff: 'woff2',
  zip: 'jar apk docx xlsx',
  ar: 'deb lib',
  disk: 'img',
  gzip: 'gz tgz',
  bzip2: 'bz2',
  zstd: 'zst',
  elf: 'so',
  pe: 'exe dll',
  macho: 'dylib',
  sqlite: 'db',
};

/** The user's scripts, and then the built-in formats by group and label. */
export function listFormats(t: Translator, formats: readonly FormatInfo[]): Pickable[] {
  const own = formats
    .slice(0, -FORMATS.length)
    .map(({ name, label }) => ({ id: name, label, group: t('formats.own'), tags: [] }));
  const builtIn = FORMAT_GROUPS.flatMap((group) =>
    FORMATS.filter((format) => format.group === group)
      .sort((a, b) => a.label.localeCompare(b.label, 'en'))
      .map(({ id, label }) => ({
        id,
        label,
        group: t(`formats.${group}`),
        tags: ALSO[id]?.split(' ') ?? [],
      })),
  );
  return [...own, ...builtIn];
}

export async function chooseFormat(root: ShadowRoot, t: Translator, shown: LinkedViews): Promise<void> {
  const texts = { title: t('parseAs'), filter: t('filterFormats'), noMatch: t('noFormatMatches') };
  const chosen = await pickFrom(root, t, listFormats(t, shown.struct.formats), texts);
  if (chosen !== undefined) shown.pickFormat(chosen);
}
