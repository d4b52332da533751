import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { Elements, Listeners, Props } from './props.js';

type Attributes<T> = DetailedHTMLProps<HTMLAttributes<T>, T> & Props<T> & Listeners;
type Tags = { [Tag in keyof Elements]: Attributes<Elements[Tag]> };

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements extends Tags {}
  }
}
