import { registerTranslation } from './translator.js';
import { zhHans } from './zh-Hans-messages.js';

registerTranslation('zh-Hans', zhHans);
