import type { ByteRange } from '../../../sources/byte-source.js';
import { HttpSource } from '../../../sources/http-source.js';
import type { ByteDocument } from '../../../state/document.js';
import { decodeWindow } from '../../../text/decode-window.js';
import type { Glyph } from '../../../text/decoder.js';
import { decoderFor } from '../../../text/decoders.js';
import { controlStyles } from '../../../text/visible-text.js';
import { ScriptDecoder } from '../../../text/script-decoder.js';
import { textEncodingOf, type TextOptions } from '../../shared/byte-element.js';

export interface Decoding {
  decode(document: ByteDocument, range: ByteRange, signal: AbortSignal): Promise<Glyph[]>;
  /** Ends a script's worker. The next window starts another. */
  release(): void;
}

/** Throws for an unknown encoding or style of control characters. */
export function createDecoding(options: TextOptions): Decoding {
  const { decoder, controlCharacters } = options;
  const styles = controlStyles(controlCharacters || 'off');
  const settings = { renderControlCharacters: styles.length === 1 ? styles[0]! : styles };
  const script = decoder && typeof decoder !== 'function' ? new ScriptDecoder(decoder) : undefined;
  const decode =
    typeof decoder === 'function' ? decoder : (script?.decode ?? decoderFor(textEncodingOf(options)));
  return {
    decode({ origin, current }, range, signal) {
      const fileUri =
        origin instanceof HttpSource ? origin.url : `file:///${encodeURIComponent(origin.name ?? '')}`;
      return decodeWindow(current, range, decode, { fileUri, settings }, signal);
    },
    release: () => script?.release(),
  };
}
