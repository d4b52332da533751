import { readableType } from '../common/java-text.js';
import { section } from '../common/damage.js';
import { byteCount, counted, flags, next, opaque, position, uint } from '../common/fields.js';
import { bitsOf } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';
import { addRowSince, type Span } from '../common/tables.js';
import { showBytecode } from './bytecode.js';
import { constantText, reference, type Pool } from './pool.js';

export const CLASS_FLAGS = bitsOf(
  'PUBLIC 4:FINAL SUPER 9:INTERFACE ABSTRACT 12:SYNTHETIC ANNOTATION ENUM MODULE',
);
const INNER_FLAGS = bitsOf(
  'PUBLIC PRIVATE PROTECTED STATIC FINAL 9:INTERFACE ABSTRACT 12:SYNTHETIC ANNOTATION ENUM',
);
const PARAMETER_FLAGS = bitsOf('4:FINAL 12:SYNTHETIC 15:MANDATED');
const SINGLE_REFERENCES = ['ConstantValue', 'SourceFile', 'Signature', 'NestHost', 'ModuleMainClass'];
const REFERENCE_LISTS = ['Exceptions', 'NestMembers', 'PermittedSubclasses', 'ModulePackages'];
const DEEPEST_ANNOTATION = 16;

/** Shows a count and that many items, none of which may start at or after `end`. */
export function showList(
  end: number,
  showItem: (index: number) => void,
  name = 'Count',
  countSize = 2,
): number {
  const count = uint(name, countSize);
  for (let index = 0; index < count; index++) {
    if (position() >= end) throw `There is room for ${index} of ${counted(count, 'entry', 'entries')}`;
    showItem(index);
  }
  return count;
}

function readSeveral(end: number, readItem: () => string): string {
  const items = Array.from({ length: next(2) }, () => {
    if (position() >= end) throw 'An annotation runs past the end of its attribute';
    return readItem();
  });
  return items.length > 32 ? `${items.slice(0, 32).join(', ')}, …` : items.join(', ');
}

function readElement(pool: Pool, end: number, depth: number): string {
  if (depth > DEEPEST_ANNOTATION) throw 'Annotations are nested too deeply to show';
  const tag = String.fromCharCode(next(1));
  if (tag === '[') return `{${readSeveral(end, () => readElement(pool, end, depth + 1))}}`;
  if (tag === '@') {
    const [name, elements] = readAnnotation(pool, end, depth + 1);
    return `${name}(${elements})`;
  }
  const value = constantText(pool, next(2));
  if (tag === 'e') return `${readableType(value)}.${constantText(pool, next(2))}`;
  if (tag === 'c') return `${readableType(value)}.class`;
  if (tag === 'Z') return String(value !== '0');
  if (tag === 'C') return `'${String.fromCharCode(Number(value))}'`;
  return tag === 's' ? JSON.stringify(value) : value;
}

function readAnnotation(pool: Pool, end: number, depth: number): [name: string, elements: string] {
  const name = `@${readableType(constantText(pool, next(2)))}`;
  return [name, readSeveral(end, () => `${constantText(pool, next(2))} = ${readElement(pool, end, depth)}`)];
}

/** Shows the offset of an instruction in a method's code, and gives it. */
function codeOffset(name: string, code: Span | undefined): number {
  const offset = uint(name, 2);
  pointInto(code, offset);
  return offset;
}

function showCode(pool: Pool, end: number): void {
  uint('Stack size', 2);
  uint('Local count', 2);
  const size = uint('Code size', 4);
  if (size > end - position()) throw `The code claims ${size} bytes, more than its attribute has`;
  const code = { offset: position(), size };
  read(size);
  addRow('Instructions', byteCount(size));
  section(() => showBytecode(pool, code.offset + size), true);
  const showHandler = (): RowSummary => {
    const value = `${codeOffset('Start', code)} to ${codeOffset('End', code)} → ${codeOffset('Handler', code)}`;
    const type = reference(pool, 'Type');
    return { value, description: type === 'None' ? 'Any exception' : type };
  };
  showList(end, () => readRowWithDetails('Catch', showHandler), 'Handler count');
  showAttributes(pool, end, true, code);
}

/** How to show an entry of each attribute that is a list of structures. */
function entryOf(pool: Pool, attribute: string, end: number, code?: Span): (() => RowSummary) | undefined {
  switch (attribute) {
    case 'LocalVariableTable':
    case 'LocalVariableTypeTable':
      return () => {
        codeOffset('Start', code);
        uint('Length', 2);
        const [name, type] = [reference(pool, 'Name'), reference(pool, 'Type')];
        return {
          name,
          value: attribute.includes('Type') ? type : readableType(type),
          description: `Slot ${uint('Slot', 2)}`,
        };
      };
    case 'InnerClasses':
      return () => {
        const [value] = ['Class', 'Outer class', 'Name'].map((name) => reference(pool, name));
        flags('Access flags', 2, INNER_FLAGS);
        return { value };
      };
    case 'BootstrapMethods':
      return () => {
        const value = reference(pool, 'Method');
        showList(end, () => reference(pool, 'Argument'), 'Argument count');
        return { value };
      };
    case 'MethodParameters':
      return () => {
        const value = reference(pool, 'Name');
        flags('Access flags', 2, PARAMETER_FLAGS);
        return { value };
      };
    case 'Record':
      return () => {
        const [name, type] = [reference(pool, 'Name'), reference(pool, 'Descriptor')];
        showAttributes(pool, end, true);
        return { name, value: readableType(type) };
      };
    default:
      return undefined;
  }
}

function showContent(pool: Pool, name: string, end: number, isNested: boolean, code?: Span): void {
  const showEntry = isNested && name === 'Record' ? undefined : entryOf(pool, name, end, code);
  if (showEntry)
    showList(
      end,
      (index) => readRowWithDetails(`[${index}]`, showEntry),
      'Count',
      name === 'MethodParameters' ? 1 : 2,
    );
  else if (name === 'Code' && !isNested) showCode(pool, end);
  else if (SINGLE_REFERENCES.includes(name)) reference(pool, 'Value');
  else if (REFERENCE_LISTS.includes(name)) showList(end, (index) => reference(pool, `[${index}]`));
  else if (name === 'EnclosingMethod') ['Class', 'Method'].forEach((field) => reference(pool, field));
  else if (name === 'AnnotationDefault') addRowSince(position(), 'Value', readElement(pool, end, 0));
  else if (name === 'LineNumberTable') {
    showList(end, () => {
      const [start, offset] = [position(), next(2)];
      addRowSince(start, `From ${offset}`, `Line ${next(2)}`);
      pointInto(code, offset);
    });
  } else if (/^Runtime(V|Inv)isibleAnnotations$/.test(name)) {
    showList(end, () => addRowSince(position(), ...readAnnotation(pool, end, 0)));
  }
  if (position() > end) warn('This runs past the end of the attribute');
  opaque('Data', end - position());
}

/**
 * `isNested` is for the attributes of an attribute, which cannot have any of their own. Those of a method's code count
 * their offsets from `code`.
 */
export function showAttributes(pool: Pool, limit: number, isNested = false, code?: Span): number {
  function showAttribute(): void {
    const start = position();
    const [name, size] = [constantText(pool, next(2)), next(4)];
    const end = start + 6 + size;
    const value = SINGLE_REFERENCES.includes(name)
      ? constantText(pool, numberAt(start + 6, 2))
      : byteCount(size);
    if (end > limit) {
      setOffset(start);
      throw `Attribute ${name} claims ${size} bytes, with ${Math.max(0, limit - start - 6)} left`;
    }
    setOffset(end);
    addRowSince(start, name, value);
    section(() => {
      reference(pool, 'Name');
      uint('Size', 4);
      showContent(pool, name, end, isNested, code);
    });
  }
  return showList(limit, showAttribute, 'Attribute count');
}
