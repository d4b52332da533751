import { expect } from 'chai';
import { fromText } from '../support/bytes.js';
import { expectForeignBytesMarked, inspectIntact } from './checks.js';
import { filesByName } from './embedded-files.js';
import { expectDamageHandled, fixture, inspect, value, warnings, witness } from './harness.js';

const witnessed = await witness('pem');
const bundle = await fixture('pem/bundle.pem');
const text = new TextDecoder().decode(bundle);
const blocks = text.match(/-----BEGIN.*?-----END.*?\n/gs);
const [block] = blocks;
const summaries = ({ rows }) => rows.filter((row) => /^[A-Z\d ]+$/.test(row.name)).map((row) => row.value);
const inspectText = (content) => inspectIntact(fromText(content), 'pem');

describe('PEM', () => {
  it('says of each block what openssl does', async () => {
    const found = summaries(await inspectIntact(bundle, 'pem'));
    expect(found).to.have.length(witnessed.length);
    witnessed.forEach(({ facts }, i) => facts.forEach((fact) => expect(found[i]).to.include(fact)));
  });

  it('opens each block as the DER that it was made from', async () => {
    for (const [i, { der }] of witnessed.entries()) {
      const [[name, bytes]] = Object.entries(await filesByName(fromText(blocks[i])));
      expect(name).to.match(/\.der$/);
      expect([...bytes]).to.eql([...(await fixture(`der/${der}`))]);
    }
  });

  it('reads the same however the lines were saved', async () => {
    const expected = summaries(await inspect(bundle));
    const bare = blocks.join('');
    const variants = [
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('\n', '\r'),
      `\ufeff${bare}`,
      bare.replaceAll('\n', ' '),
      bare.replaceAll('\n', ''),
      bare.replace(/^/gm, '  '),
      `${bare}The end\n`,
    ];
    for (const variant of variants) expect(summaries(await inspectText(variant))).to.eql(expected);
  });

  it('shows headers and the text between blocks', async () => {
    const headers = 'Proc-Type: 4,ENCRYPTED\r\nDEK-Info: AES-128-CBC,00FF\r\n';
    const result = await inspectText(
      `${block}A note\n-----BEGIN X509 CRL-----\r\n${headers}\r\nAAAA\r\n-----END X509 CRL-----`,
    );
    expect(['Text', 'Proc-Type', 'X509 CRL'].map((name) => value(result, name))).to.eql([
      'A note',
      '4,ENCRYPTED',
      'Encrypted with AES-128-CBC',
    ]);
  });

  it('reads the armour of OpenPGP, whose signed text is no Base64', async () => {
    const signature = '-----BEGIN PGP SIGNATURE-----\n\nAAAA\n=njUN\n-----END PGP SIGNATURE-----\n';
    const result = await inspectText(
      `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\nOrigin: here\n${signature}`,
    );
    expect([value(result, 'Text'), value(result, 'PGP SIGNATURE')]).to.eql(['Origin: here', '3 bytes']);
  });

  it('takes what openssl prints around a block', async () => {
    await inspectText(`Certificate:\n    Data:\n${'        00:11:22:33\n'.repeat(300)}${block}`);
    await inspectText(`CONNECTED(00000003)\n${block}---\nDONE\n`);
  });

  it('leaves source code and documents alone that hold a block', async () => {
    const sources = [
      `CERT = """\n${block}"""\n`,
      `const cert = \`\n${block.trim()}\`;\n`,
      `cat <<EOF\n${block}EOF\n`,
      `cert: |\n${block.trim().replace(/^/gm, '  ')}\n`,
      `# Example\n\`\`\`\n${block}\`\`\`\n`,
    ];
    for (const source of sources)
      expect((await inspect(fromText(source))).format, source.slice(0, 12)).to.equal(null);
  });

  it('marks a block that is broken, and reads the next', async () => {
    const broken = {
      'no END line': block.slice(0, 200),
      'ends as KEY': block.replace('END CERTIFICATE', 'END KEY'),
      'Base64 is broken at “\\*': block.replace('MI', '*'),
      'whole DER': block.replace(/^\w.{63}\n(?=.*\n-----END)/m, ''),
    };
    for (const [message, content] of Object.entries(broken)) {
      const result = await inspect(fromText(content + block));
      expect(warnings(result).join()).to.match(new RegExp(message));
      expect(summaries(result)[1]).to.include('example.com');
    }
  });

  it('shows what it can of a damaged file', () =>
    expectDamageHandled('pem', fromText(block.trim()), { rounds: 10 }));

  it('marks other files', () => expectForeignBytesMarked('pem', /no line such as/));
});
