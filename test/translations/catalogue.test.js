import { expect } from 'chai';
import { de } from '../../src/translations/de-messages.ts';
import { en } from '../../src/translations/en.ts';
import { zhHans } from '../../src/translations/zh-Hans-messages.ts';

const formsOf = (message) => (typeof message === 'string' ? [message] : Object.values(message));
const namesIn = (text) => (text.match(/{\w*}/g) ?? []).sort();

for (const [tag, messages] of Object.entries({ en, de, 'zh-Hans': zhHans })) {
  describe(`the catalogue for ${tag}`, () => {
    it('has text for every key, with the placeholders of the English', () => {
      expect(messages).to.have.all.keys(Object.keys(en));
      for (const [key, message] of Object.entries(en)) {
        for (const form of formsOf(messages[key])) {
          expect(form.trim(), key).not.to.equal('');
          expect(namesIn(form), key).to.deep.equal(namesIn(message.other ?? message));
        }
      }
    });

    it('has the plural forms of its language', () => {
      const { pluralCategories } = new Intl.PluralRules(tag).resolvedOptions();
      for (const [key, message] of Object.entries(en)) {
        if (typeof message === 'string') expect(messages[key], key).to.be.a('string');
        else expect(messages[key], key).to.have.all.keys(pluralCategories);
      }
    });
  });
}
