// Java class files, as chapter 4 of the Java Virtual Machine Specification describes them.
import { readableType } from '../common/java-text.js';
import { damage, guarded } from '../common/damage.js';
import { counted, flags, hex, next, opaque, position, uint } from '../common/fields.js';
import { bitsOf, namesOfBits } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import { recognise } from '../common/recognise.js';
import { addRowSince } from '../common/tables.js';
import { JAVA_CLASS } from '../signatures.js';
import { CLASS_FLAGS, showAttributes, showList } from './attributes.js';
import { readPool, reference, showPool, type Pool } from './pool.js';

const FIRST_VERSION = 45;
const MOST_METHODS_OPEN = 100;
const FIELD_FLAGS = bitsOf('PUBLIC PRIVATE PROTECTED STATIC FINAL 6:VOLATILE TRANSIENT 12:SYNTHETIC 14:ENUM');
const METHOD_FLAGS = bitsOf(
  'PUBLIC PRIVATE PROTECTED STATIC FINAL SYNCHRONIZED BRIDGE VARARGS NATIVE 10:ABSTRACT STRICT SYNTHETIC',
);

function showVersion(): void {
  const minor = numberAt(position(), 2);
  uint('Minor version', 2, minor === 0xffff ? 'Uses preview features' : '');
  const major = numberAt(position(), 2);
  const release = major - FIRST_VERSION + 1;
  uint('Major version', 2, release < 1 ? '' : `Java ${release < 5 ? `1.${release}` : release}`);
  if (release < 1) warn(`Versions start at ${FIRST_VERSION}; a universal Mach-O file has less here`);
}

function showMembers(pool: Pool, name: string, noun: string, masks: Record<string, number>): void {
  function showMember(): RowSummary {
    const description = namesOfBits(masks, flags('Access flags', 2, masks))
      .join(' ')
      .toLowerCase();
    const [name, descriptor] = [reference(pool, 'Name'), reference(pool, 'Descriptor')];
    showAttributes(pool, getFileSize());
    return { name, value: readableType(descriptor), description };
  }
  const opened = noun === 'method' && numberAt(position(), 2) <= MOST_METHODS_OPEN;
  const parse = (): RowSummary => ({
    value: counted(
      showList(getFileSize(), (index) => readRowWithDetails(`[${index}]`, showMember)),
      noun,
    ),
  });
  readRowWithDetails(name, parse, opened);
}

function showClass(): void {
  hex('Magic', 4);
  showVersion();
  const start = position();
  const { pool, warning } = readPool(next(2));
  addRowSince(start, 'Constant pool', counted(pool.filter((constant) => constant).length, 'constant'));
  addDetails(() => showPool(pool));
  // All that follows is found only by the end of the pool.
  if (warning) throw warning;

  flags('Access flags', 2, CLASS_FLAGS);
  reference(pool, 'This class');
  reference(pool, 'Superclass');
  readRowWithDetails('Interfaces', () => {
    const names: string[] = [];
    showList(getFileSize(), (index) => names.push(reference(pool, `[${index}]`)));
    return { value: names.length > 8 ? counted(names.length, 'interface') : names.join(', ') || 'None' };
  });
  showMembers(pool, 'Fields', 'field', FIELD_FLAGS);
  showMembers(pool, 'Methods', 'method', METHOD_FLAGS);
  readRowWithDetails('Attributes', () => ({
    value: counted(showAttributes(pool, getFileSize()), 'attribute'),
  }));
}

recognise(JAVA_CLASS);

registerParser(() => {
  setEndianness('big');
  const isClass = numberAt(0, 4) === 0xcafebabe;
  if (!isClass) damage('Not a Java class: it does not start with CA FE BA BE');
  const isWhole = isClass && guarded(showClass);
  opaque(isWhole ? 'Trailing data' : 'Unknown', getRemainingSize());
});
