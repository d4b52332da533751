import { expect } from 'chai';
import { fromHex, fromText, randomBytes } from '../support/bytes.js';
import { expectForeignBytesMarked, inspectIntact } from './checks.js';
import { expectDamageHandled, find, fixture, flatten, inspect, warnings, witness } from './harness.js';

const { certificates, elements } = await witness('der');
const open = async (name) => inspectIntact(await fixture(`der/${name}`), 'der', { overlaps: true });

describe('the DER format', () => {
  for (const [name, expected] of Object.entries(elements)) {
    it(`finds the elements that openssl finds in ${name}`, async () => {
      const found = flatten(await open(name)).flatMap(({ offset, size, children: [header] = [] }) =>
        header?.name === 'Header' ? `${offset} ${header.size} ${size - header.size}` : [],
      );
      expect(found).to.include.members(expected);
    });

    it(`survives cuts and mutations of ${name}`, async () =>
      expectDamageHandled('der', await fixture(`der/${name}`), { rounds: 10 }));
  }

  for (const [name, expected] of Object.entries(certificates)) {
    it(`names the fields of ${name} as openssl does`, async () => {
      const certificate = find(await open(name), 'Certificate');
      const value = (field) => find(certificate, field).value;
      expect([certificate.value, value('Subject'), value('Issuer')]).to.deep.equal([
        expected.subject,
        expected.subject,
        expected.issuer,
      ]);
      expect(BigInt(value('Serial number'))).to.equal(BigInt(`0x${expected.serial}`));
      expect(value('Not before')).to.equal(expected.notBefore.replace('Z', ' UTC'));
      expect(value('Not after')).to.equal(expected.notAfter.replace('Z', ' UTC'));
    });
  }

  it('sums up keys and extensions', async () => {
    const [server, root] = [await open('server.der'), await open('root.der')];
    expect(find(server, 'subjectAltName').value).to.equal(
      'example.com, *.example.com, 192.0.2.1, 2001:db8::1',
    );
    expect(find(server, 'keyUsage').value).to.equal('digitalSignature, keyAgreement (critical)');
    expect(find(server, '2.999.1').value).to.equal('An unknown extension');
    expect(find(root, 'basicConstraints').value).to.equal('CA, path length 1 (critical)');
    expect(find(root, 'Public key').value).to.equal('RSA, 2048 bits');
    expect(find(root, 'Exponent').value).to.equal('65537');
  });

  it('tells requests, revocation lists, keys and messages apart', async () => {
    expect(find(await open('request.der'), 'Certificate request', 'subjectAltName').value).to.equal(
      'example.com',
    );
    expect(find(await open('revocations.der'), 'Revocation list', 'Revoked', 'reasonCode').value).to.equal(
      'keyCompromise',
    );
    expect((await open('public-key.der')).rows[0]).to.include({
      name: 'Public key',
      value: 'RSA, 2048 bits',
    });
    expect(find(await open('streamed-cms.der'), 'CMS message', 'Certificate').value).to.equal(
      'O=Example, CN=example.com',
    );
  });

  it('names the fields of a private key', async () => {
    const blank = fromHex(`302e 020100 3005 0603 2b6570 0422 0420 ${'00'.repeat(32)}`);
    expect((await inspectIntact(blank, 'der', { overlaps: true })).rows[0]).to.include({
      name: 'Private key',
      value: 'Ed25519',
    });
  });

  it('gives no name to a structure that only starts like a request or a message', async () => {
    const signers = '300b 3009 020101 3000 3000 a000';
    const certificateBag = '3011 060b 2a864886f70d010c0a0103 a002 3000';
    for (const hex of [signers, certificateBag])
      expect((await inspect(fromHex(hex))).rows[0].name).to.equal('SEQUENCE');
  });

  it('decodes the values of a structure that it does not know', async () => {
    const [, ...values] = (await open('values.der')).rows[0].children;
    expect(values.map(({ name, value }) => `${name}: ${value}`)).to.deep.equal([
      'INTEGER: -129',
      'OBJECT IDENTIFIER: 2.25.329800735698586629295641978511506172918',
      'BMPString: Größe',
      'GeneralizedTime: 2051-02-03 04:05:06 UTC',
      'UTCTime: 1950-01-01 00:00:00 UTC',
      '[APPLICATION 1000]: 05',
      'BOOLEAN: true',
      'NULL: ',
    ]);
  });

  it('recognises a cut file, and shows its fields up to the cut', async () => {
    for (const name of ['server.der', 'streamed-cms.der']) {
      const result = await inspect((await fixture(`der/${name}`)).slice(0, 300));
      expect(find(result, 'Certificate', 'Issuer').value).to.include('CN=Example Root');
      expect(result.rows[0].warning).to.be.a('string');
    }
  });

  it('marks nesting without end', async () => {
    const result = await inspect(fromHex('3080'.repeat(5000)), { format: 'der' });
    expect(result.error).to.equal(undefined);
    expect(warnings(result)).to.include('Elements are nested more than 50 deep');
  });

  it('does not take text or random bytes for DER', async () => {
    const lookalikes = [fromText('0\n0 1 2 3 4\n'), fromText('0'.repeat(50)), fromText('0\t1\t2\t3\t4\t5')];
    for (let seed = 1; seed <= 50; seed++)
      lookalikes.push(Uint8Array.of(0x30, 0x80 + (seed % 5), ...randomBytes(5000, seed)));
    for (const bytes of lookalikes)
      expect((await inspect(bytes, { deep: false })).format).to.not.equal('der');
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('der'));
});
