import {
  createTranslator,
  languageFor,
  onTranslationRegistered,
  type Language,
  type Translator,
} from '../translations/translator.js';

/** The element, and then the host of each shadow root that it lies in. */
function withHosts(element: Element): Element[] {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? [element, ...withHosts(root.host)] : [element];
}

/** The language of the nearest `lang` attribute, looking out through shadow roots. */
export function languageOf(element: Element): Language {
  const nearest = withHosts(element).flatMap((each) => each.closest('[lang]') ?? [])[0];
  return languageFor(nearest?.getAttribute('lang') ?? 'en');
}

/** Calls `onChange` whenever the element's language may have changed, until the returned function is called. */
export function watchLanguage(element: Element, onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  for (const each of withHosts(element))
    observer.observe(each.getRootNode(), { attributeFilter: ['lang'], subtree: true });
  const unsubscribe = onTranslationRegistered(onChange);
  return () => {
    observer.disconnect();
    unsubscribe();
  };
}

/** A translator for the element's language as it is now. */
export function translatorOf(element: Element): Translator {
  const language = languageOf(element);
  return createTranslator(() => language);
}
