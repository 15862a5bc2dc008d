import { createHmac } from 'node:crypto';
import { AuditEvents, AuditStream } from '@vams/contracts';
import * as fc from 'fast-check';
import { auditMessage, SYSTEM_ACTOR } from '../src/audit.js';

const messageOf = (details) =>
  auditMessage({ stream: AuditStream.ACTIONS, actor: SYSTEM_ACTOR, details });
const recorded = (details) => AuditEvents.decode(messageOf(details).value).events[0].details;

const secret = fc
  .uint8Array({ minLength: 8, maxLength: 8 })
  .map((bytes) => createHmac('sha256', bytes).digest('hex'));
const base64 = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
const jwt = (signature) => `${base64({ alg: 'HS256' })}.${base64({ sub: 'ada' })}.${signature}`;

// The first six are those that the specification names.
const FIELDS = `authorization idJwtToken Credentials AccessKeyId SecretAccessKey SessionToken
  Authorization password newPassword temporary_password apiKey x-api-key refreshToken clientSecret
  totp cookie X-Amz-Signature privateKey codeVerifier`.split(/\s+/);

const TEXTS = [
  (value) => `vams_ak_${value}`,
  (value) => `vams_rt_0123456789.${value}`,
  jwt,
  (value) => `Bearer ${value}`,
  (value) => `/signed/blobs?token=${jwt(value)}`,
  (value) => `https://s3.example.com/a?X-Amz-Date=1&X-Amz-Signature=${value}&x-id=GetObject`,
  (value) => `https://s3.example.com/a?x-amz-security-token=${value}`,
  (value) => encodeURIComponent(`https://s3.example.com/a?Expires=1&Signature=${value}`),
  (value) => `https://blob.example.com/a?sv=1&sig=${value}`,
  (value) => `otpauth://totp/VAMS:ada?secret=${value}&issuer=VAMS`,
  (value) => `postgresql://vams:${value}@db.example.com/vams`,
];

const holders = fc.oneof(
  fc.constantFrom(...FIELDS).map((name) => (value) => ({ [name]: value })),
  fc.constantFrom(...FIELDS).map((name) => (value) => ({ [name]: { inner: [value] } })),
  fc
    .tuple(fc.constantFrom(...TEXTS), fc.string(), fc.string(), fc.boolean())
    .map(([spell, before, after, asName]) => (value) => {
      const text = `${before} ${spell(value)} ${after}`;
      return asName ? { [text]: 1 } : text;
    }),
);

const wrapper = fc.oneof(
  fc.jsonValue({ maxDepth: 1 }).map((other) => (inner) => [other, inner]),
  fc.string().map((name) => (inner) => ({ [name]: inner })),
  fc.constant((inner) => JSON.stringify({ inner })),
);

test('no secret gets into an event, however deep it lies', async () => {
  await fc.assert(
    fc.property(secret, holders, fc.array(wrapper, { maxLength: 8 }), (value, hold, wrappers) => {
      const deep = wrappers.reduce((inner, wrap) => wrap(inner), hold(value));
      const json = recorded({ kept: 'as it is', deep });
      expect(json).not.toContain(value);
      expect(JSON.parse(json).kept).toBe('as it is');
    }),
    { seed: 1, numRuns: 600 },
  );
});

test('a signed URL keeps all but its secrets', () => {
  const url = (credential, signature) =>
    `https://s3.example.com/a.glb?X-Amz-Credential=${credential}&X-Amz-Date=1&X-Amz-Signature=${signature}`;
  expect(JSON.parse(recorded({ url: url('someone%2F2030', 'abc123') }))).toEqual({
    url: url('<redacted>', '<redacted>'),
  });
  expect(recorded({ error: `No key AKIA${'A'.repeat(16)} here` })).toContain('key <redacted> here');
});

test('what only resembles a secret is kept', () => {
  const details = {
    apiKeyId: 'a1',
    sessionId: 'b2',
    method: 'password',
    passwordChanged: true,
    filePath: '/bearer plate/keyJoint_assembly.revision_0001.glb',
    url: 'https://example.com:8443/design?user=ada@example.com',
    json: '{ "spelt":  "freely" }',
  };
  expect(JSON.parse(recorded(details))).toEqual(details);
});

test('details of any size make an event that Kafka takes, and are masked before the cut', () => {
  const details = { password: 'hunter2', text: `?token${'"长eyJ'.repeat(400_000)}` };
  expect(messageOf(details).value.length).toBeLessThan(1024 ** 2);
  expect(JSON.parse(recorded(details))).toEqual({
    truncated: true,
    start: expect.stringMatching(/^{"password":"<redacted>"/),
  });
});

test('details that are no JSON do not fail the caller', () => {
  expect(recorded({ size: 1n })).toBe('{"unwritable":true}');
});
