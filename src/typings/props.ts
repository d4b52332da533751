// What a template may set on an element and hear from it, worked out from the classes.
import type { LitElement } from 'lit';
import type { BinaryInspector, HexView, StructView } from '../index.js';

export interface Elements {
  'binary-inspector': BinaryInspector;
  'hex-view': HexView;
  'struct-view': StructView;
}

/** Unlike `extends`, this tells a readonly property from a writable one. */
type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type IsWritable<T, K extends keyof T> = Identical<Pick<T, K>, { -readonly [P in keyof Pick<T, K>]: T[P] }>;

/** A property that takes a function is optional, and a method is not. */
type IsMethod<T, K extends keyof T> = T extends Record<K, (...values: never[]) => unknown> ? true : false;

type PropName<T, K extends keyof T> = [IsWritable<T, K>, IsMethod<T, K>] extends [true, false] ? K : never;

export type Props<T> = { [K in Exclude<keyof T, keyof LitElement> as PropName<T, K>]?: T[K] };

/** The events that are not the browser's own. All of them bubble. */
export type Events = Omit<HTMLElementEventMap, keyof GlobalEventHandlersEventMap | keyof ElementEventMap>;

/** As React and Svelte spell them: `onselection-change`. */
export type Listeners = { [Name in keyof Events as `on${Name}`]?: (event: Events[Name]) => void };
