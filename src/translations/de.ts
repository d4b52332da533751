import { de } from './de-messages.js';
import { registerTranslation } from './translator.js';

registerTranslation('de', de);
