import type { EmitFn, HTMLAttributes, PublicProps } from 'vue';
import type { Elements, Events, Props } from './props.js';

type Camel<Name> = Name extends `${infer Head}-${infer Tail}` ? `${Head}${Capitalize<Camel<Tail>>}` : Name;

/** Vue checks `@selection-change` as the prop `onSelectionChange`. */
type Listeners = {
  [Name in keyof Events as `on${Capitalize<Camel<Name>>}`]?: (event: Events[Name]) => void;
};

/** Vue reads a tag's types from `$props` and `$emit`, which the element itself does not have. */
type Component<T> = new () => T & {
  $props: HTMLAttributes & PublicProps & Props<T> & Listeners;
  $emit: EmitFn<{ [Name in keyof Events]: (event: Events[Name]) => void }>;
};

type Tags = { [Tag in keyof Elements]: Component<Elements[Tag]> };

declare module 'vue' {
  interface GlobalComponents extends Tags {}
}
