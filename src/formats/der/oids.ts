/** Names under a common prefix: `number name` pairs. */
const ARCS: Record<string, string> = {
  '0.9.2342.19200300.100.1': '1 userId 25 domainComponent',
  '1.2.840.10040.4': '1 dsa 3 dsaWithSHA1',
  '1.2.840.10045': `2.1 ecPublicKey 3.1.7 prime256v1 4.1 ecdsa-with-SHA1 4.3.1 ecdsa-with-SHA224
    4.3.2 ecdsa-with-SHA256 4.3.3 ecdsa-with-SHA384 4.3.4 ecdsa-with-SHA512`,
  '1.2.840.113549.1.1': `1 rsaEncryption 4 md5WithRSAEncryption 5 sha1WithRSAEncryption 7 rsaesOaep 8 mgf1
    10 rsassaPss 11 sha256WithRSAEncryption 12 sha384WithRSAEncryption 13 sha512WithRSAEncryption
    14 sha224WithRSAEncryption`,
  '1.2.840.113549.1.5': '12 PBKDF2 13 PBES2',
  '1.2.840.113549.1.7': '1 data 2 signedData 3 envelopedData 5 digestedData 6 encryptedData',
  '1.2.840.113549.1.9': `1 emailAddress 2 unstructuredName 3 contentType 4 messageDigest 5 signingTime
    6 countersignature 7 challengePassword 14 extensionRequest 15 smimeCapabilities 16.1.4 tstInfo
    16.1.9 compressedData 16.1.23 authEnvelopedData
    16.2.14 timeStampToken 20 friendlyName 21 localKeyID 22.1 x509Certificate`,
  '1.2.840.113549.1.12.10.1': '1 keyBag 2 pkcs8ShroudedKeyBag 3 certBag',
  '1.2.840.113549': '2.5 md5 2.7 hmacWithSHA1 2.9 hmacWithSHA256 3.7 des-ede3-cbc',
  '1.3.6.1.4.1.11129.2.4': '2 signedCertificateTimestamps 3 precertificatePoison',
  '1.3.6.1.5.5.7': `1.1 authorityInfoAccess 1.3 qcStatements 1.11 subjectInfoAccess 1.24 tlsFeature 2.1 cps
    2.2 userNotice 3.1 serverAuth 3.2 clientAuth 3.3 codeSigning 3.4 emailProtection 3.8 timeStamping
    3.9 OCSPSigning 48.1 OCSP 48.1.1 basicOCSPResponse 48.1.2 ocspNonce 48.2 caIssuers`,
  '1.3': `14.3.2.26 sha1 101.110 X25519 101.111 X448 101.112 Ed25519 101.113 Ed448 132.0.10 secp256k1
    132.0.34 secp384r1 132.0.35 secp521r1`,
  '2.5.4': `3 commonName 4 surname 5 serialNumber 6 countryName 7 localityName 8 stateOrProvinceName
    9 streetAddress 10 organizationName 11 organizationalUnitName 12 title 15 businessCategory 17 postalCode
    42 givenName 97 organizationIdentifier`,
  '2.5.29': `14 subjectKeyIdentifier 15 keyUsage 16 privateKeyUsagePeriod 17 subjectAltName 18 issuerAltName
    19 basicConstraints 20 cRLNumber 21 reasonCode 27 deltaCRLIndicator 28 issuingDistributionPoint
    30 nameConstraints 31 cRLDistributionPoints 32 certificatePolicies 32.0 anyPolicy 33 policyMappings
    35 authorityKeyIdentifier 36 policyConstraints 37 extKeyUsage 37.0 anyExtendedKeyUsage 54 inhibitAnyPolicy`,
  '2.16.840.1.101.3.4': `1.2 aes-128-cbc 1.6 aes-128-gcm 1.22 aes-192-cbc 1.42 aes-256-cbc 1.46 aes-256-gcm
    2.1 sha256 2.2 sha384 2.3 sha512 2.4 sha224 3.17 ML-DSA-44 3.18 ML-DSA-65 3.19 ML-DSA-87`,
  '2.16.840.1.113730.1': '1 netscapeCertType 13 netscapeComment',
  '2.23.140.1': '1 extendedValidation 2.1 domainValidated 2.2 organizationValidated 2.3 individualValidated',
};

export const OID_NAMES = new Map<string, string>(
  Object.entries(ARCS).flatMap(([prefix, pairs]) =>
    Array.from(pairs.matchAll(/(\S+) (\S+)/g), ([, arc, name]) => [`${prefix}.${arc}`, name!] as const),
  ),
);
