import { join } from 'node:path';
import { CUSTOM_RESOURCES } from './support/custom-resources.js';
import { EVALUATION, EVERYTHING, PRODUCTION, PROFILES } from './support/profiles.js';
import { CHART, Release } from './support/release.js';
import { helm, validate } from './support/tools.js';

const OLDEST_KUBERNETES = '1.30';
const NEWEST_KUBERNETES = '1.37';

describe.each(PROFILES)('%s', (_, profile) => {
  const { objects } = new Release(profile);

  test("passes Helm's lint", () => {
    const { files = [], ...values } = profile;
    const options = files.flatMap((file) => ['--values', join(CHART, file)]);
    expect(helm(['lint', '--strict', CHART, ...options], values)).toContain('0 chart(s) failed');
  });

  test.each([OLDEST_KUBERNETES, NEWEST_KUBERNETES])(
    'is valid in Kubernetes %s',
    async (version) => {
      const builtIn = objects.filter(({ kind }) => !(kind in CUSTOM_RESOURCES));
      const report = await validate(builtIn, version);
      // An unknown kind gets a mere warning, so count those that passed.
      expect(report.match(/ passed for /g)).toHaveLength(builtIn.length);
    },
  );
});

test('custom resources are valid', () => {
  const release = new Release(EVERYTHING);
  for (const [kind, schema] of Object.entries(CUSTOM_RESOURCES)) {
    const [object] = release.all(kind);
    expect(schema.parse(object)).toEqual(object);
  }
});

test('both checks notice a misspelt key', async () => {
  const release = new Release(EVERYTHING);
  release.pod('auth').spec.containers[0].readynessProbe = {};
  const deployment = release.find('Deployment', 'auth');
  await expect(validate([deployment], NEWEST_KUBERNETES)).rejects.toThrow('readynessProbe');

  const [scaler] = release.all('ScaledObject');
  scaler.spec.triggers[0].metadata.lagTreshold = '2';
  expect(() => CUSTOM_RESOURCES.ScaledObject.parse(scaler)).toThrow('lagTreshold');
});

test('the longest release name gives names that fit, and no two alike', () => {
  const { objects } = new Release(
    { ...EVALUATION, keda: { enabled: true } },
    { name: 'r'.repeat(53) },
  );
  // A StatefulSet's name gains a hash in a label, and KEDA puts "keda-hpa-" before its own.
  const limits = { StatefulSet: 52, ScaledObject: 54 };
  for (const { kind, metadata } of objects) {
    expect(metadata.name.length).toBeLessThanOrEqual(limits[kind] ?? 63);
  }
  const names = objects.map(({ kind, metadata }) => `${kind}/${metadata.name}`);
  expect(new Set(names).size).toBe(objects.length);
});

describe('values', () => {
  test('without servers are refused with all that is missing, and the way to try without', () => {
    expect(() => new Release({})).toThrow(
      /kafka.brokers.*postgresql.urlSecret.*redis.urlSecret.*s3.bucket.*values-evaluation.yaml/s,
    );
  });

  test.each([
    [{ ingres: { enabled: true } }, 'ingres'],
    [{ services: { worker: { replicas: 3 } } }, 'worker'],
    [{ services: { auth: { replica: 3 } } }, 'replica'],
    [{ defaults: { resources: { limit: {} } } }, 'limit'],
    [{ kafka: { brokers: ['kafka.example.com'] } }, '/kafka/brokers/0'],
    [{ kafka: { ...PRODUCTION.kafka, sasl: { mechanism: 'plain' } } }, 'usernameSecret'],
    [{ kafka: { ...PRODUCTION.kafka, tls: { caSecret: { name: 'a' } } } }, 'kafka.tls.enabled'],
    [{ s3: { bucket: 'b', endpoint: 's3.example.com' } }, '/s3/endpoint'],
    [{ s3: { bucket: 'b', accessKeyIdSecret: { name: 'a' } } }, 'secretAccessKeySecret'],
    [{ bundled: { s3: { enabled: true } } }, 's3.viaGateway'],
    [{ ingress: { enabled: true } }, 'ingress.host'],
    [{ signIn: { oidc: { issuer: 'https://id.example.com' } } }, 'signIn.oidc.clientId'],
    [{ smtp: { host: 'mail.example.com' } }, 'smtp.from'],
    [{ ingress: EVERYTHING.ingress, traffic: { allowedIpRanges: ['::1'] } }, 'trustedProxies'],
    [{ keda: { minReplicas: 0 } }, '/keda/minReplicas'],
    [{ defaults: { disruptionBudget: { maxUnavailable: 0 } } }, 'maxUnavailable'],
  ])('%j are refused, naming %s', (values, culprit) => {
    expect(() => new Release({ ...PRODUCTION, ...values })).toThrow(culprit);
  });
});
