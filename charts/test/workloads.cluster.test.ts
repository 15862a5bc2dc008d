import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RELEASE } from '@vams/api-gateway';
import { parse } from 'yaml';
import { EVALUATION, EVERYTHING, PRODUCTION } from './support/profiles.js';
import { CHART, componentOf, containersOf, Release, selects, SERVICES } from './support/release.js';

const evaluation = new Release(EVALUATION);
const production = new Release(PRODUCTION);
const everything = new Release(EVERYTHING);

test("the chart's image is this release", () => {
  expect(parse(readFileSync(join(CHART, 'Chart.yaml'), 'utf8')).appVersion).toBe(RELEASE);
  expect(production.pod('auth').spec.containers[0].image).toBe(`vams:${RELEASE}`);
});

test('every mount has its volume, and every file that a setting names lies in a mount', () => {
  for (const pod of [...evaluation.pods, ...everything.pods]) {
    const claims = evaluation.find('StatefulSet', componentOf(pod))?.spec.volumeClaimTemplates;
    const volumes = [
      ...(pod.spec.volumes ?? []),
      ...(claims ?? []).map(({ metadata }) => metadata),
    ];
    for (const { volumeMounts = [], env } of containersOf(pod)) {
      for (const { name } of volumeMounts) expect(volumes.map((each) => each.name)).toContain(name);
      const unmounted = env
        .filter(({ value }) => value?.startsWith('/'))
        .filter(({ value }) => !volumeMounts.some(({ mountPath }) => value.startsWith(mountPath)));
      expect(unmounted).toEqual([]);
    }
  }
});

describe.each(SERVICES)('%s', (service) => {
  const pod = production.pod(service);

  test('has time to drain before it is killed', () => {
    const pause = pod.spec.containers[0].lifecycle?.preStop.sleep.seconds ?? 0;
    const drain = Number(production.env(service).VAMS_DRAIN_SECONDS);
    expect(pause > 0).toBe(service === 'api-gateway');
    expect(pod.spec.terminationGracePeriodSeconds).toBeGreaterThan(pause + drain);
  });

  test('is spread out, and lets a node drain even with one replica', () => {
    const { spec } = evaluation.find('PodDisruptionBudget', service);
    expect(spec).toMatchObject({ maxUnavailable: 1, unhealthyPodEvictionPolicy: 'AlwaysAllow' });
    const selectors = pod.spec.topologySpreadConstraints.map(({ labelSelector }) => labelSelector);
    for (const { matchLabels } of [spec.selector, ...selectors]) {
      expect(production.pods.filter((each) => selects(matchLabels, each))).toEqual([pod]);
    }
  });
});

describe('migration', () => {
  test('of an external database is a hook that needs nothing of the release', () => {
    const [job] = production.all('Job');
    expect(job.metadata.annotations['helm.sh/hook']).toBe('pre-install,pre-upgrade');
    expect(job.spec.template.spec.serviceAccountName).toBeUndefined();
    expect(production.env('migrate')).toEqual({
      VAMS_DATABASE_URL: { name: 'database', key: 'url' },
    });
    expect(everything.env('migrate').NODE_EXTRA_CA_CERTS).toBe('/etc/ca/ca.crt');
    expect(production.pods.filter(({ spec }) => spec.initContainers)).toEqual([]);
  });

  test('of a bundled database, which no hook could wait for, precedes each of its users', () => {
    expect(evaluation.all('Job')).toEqual([]);
    for (const service of SERVICES) {
      const first = evaluation.pod(service).spec.initContainers?.map(({ args }) => args);
      expect(first).toEqual(service === 'api-gateway' ? undefined : [['migrate']]);
    }
  });
});

describe('scaling', () => {
  test('each Deployment has one master: its values, an autoscaler or KEDA', () => {
    const scalers = everything.all('HorizontalPodAutoscaler', 'ScaledObject');
    const masters = everything.all('Deployment').map(({ metadata, spec }) => {
      const own = scalers.filter((scaler) => scaler.spec.scaleTargetRef.name === metadata.name);
      return [metadata.name, [spec.replicas ?? [], own.map(({ kind }) => kind)].flat()];
    });
    expect(Object.fromEntries(masters)).toEqual({
      'vams-api-gateway': ['HorizontalPodAutoscaler'],
      'vams-audit': [1],
      'vams-auth': ['HorizontalPodAutoscaler'],
      'vams-files': ['HorizontalPodAutoscaler'],
      'vams-industry-worker': ['ScaledObject'],
      'vams-uploads': ['HorizontalPodAutoscaler'],
    });
  });

  test("KEDA watches the workers' group, with the workers' credentials", () => {
    const [{ spec }] = everything.all('ScaledObject');
    const [authentication] = everything.all('TriggerAuthentication');
    expect(spec.minReplicaCount).toBe(1);
    expect(spec.triggers[0]).toMatchObject({
      authenticationRef: { name: authentication.metadata.name },
      metadata: {
        bootstrapServers: 'kafka-0.example.com:9093,kafka-1.example.com:9093',
        topic: 'staging.vams.jobs.queued',
        consumerGroup: 'staging.vams.industry-worker',
        tls: 'enable',
        sasl: 'scram_sha512',
      },
    });
    expect(authentication.spec.secretTargetRef).toEqual([
      { parameter: 'ca', name: 'kafka-ca', key: 'ca.crt' },
      { parameter: 'cert', name: 'kafka-user', key: 'user.crt' },
      { parameter: 'key', name: 'kafka-user', key: 'user.key' },
      { parameter: 'password', name: 'kafka-user', key: 'password' },
      { parameter: 'username', name: 'kafka-user', key: 'username' },
    ]);
  });
});

test('the Ingress leads to the gateway, which learns its address, and streams bodies', () => {
  const [{ metadata, spec }] = everything.all('Ingress');
  const { service } = spec.rules[0].http.paths[0].backend;
  const gateway = everything.find('Service', 'api-gateway');
  expect(service).toEqual({
    name: gateway.metadata.name,
    port: { name: gateway.spec.ports[0].name },
  });
  expect(everything.env('api-gateway').VAMS_PUBLIC_URL).toBe('https://vams.example.com');
  expect(metadata.annotations).toMatchObject({
    'nginx.ingress.kubernetes.io/proxy-body-size': '0',
    'nginx.ingress.kubernetes.io/proxy-request-buffering': 'off',
  });
});

test("a service's own values reach it and no other", () => {
  const { env } = everything.pod('files').spec.containers[0];
  expect(env.filter(({ name }) => name === 'VAMS_LOG_LEVEL')).toEqual([
    { name: 'VAMS_LOG_LEVEL', value: 'debug' },
  ]);
  expect(everything.env('auth').VAMS_LOG_LEVEL).toBe('info');
  const annotated = everything.all('ServiceAccount').filter(({ metadata }) => metadata.annotations);
  expect(annotated.map(({ metadata }) => metadata.name)).toEqual([
    everything.pod('files').spec.serviceAccountName,
  ]);
  expect(everything.pod('audit').spec.serviceAccountName).toBe('auditor');
  expect(everything.find('ServiceAccount', 'audit')).toBeUndefined();
});

test('sign-in and traffic reach their services, a false and a 0 too', () => {
  const release = new Release(EVERYTHING);
  expect(release.env('auth')).toMatchObject({
    VAMS_PASSWORD_SIGN_IN: 'false',
    VAMS_COGNITO_USER_POOL_ID: 'eu-west-1_Example',
    VAMS_OIDC_CLIENT_ID: 'vams',
    VAMS_OIDC_MFA_VALUES: 'mfa,otp',
    VAMS_SMTP_FROM: 'VAMS <vams@example.com>',
    VAMS_PUBLIC_URL: 'https://vams.example.com',
  });
  expect(release.env('api-gateway')).toMatchObject({
    VAMS_FEATURES: 'ALLOWUNSAFEEVAL,GOVCLOUD',
    VAMS_ALLOWED_IP_RANGES: '192.0.2.0/24,2001:db8::/48',
    VAMS_TRUSTED_PROXIES: '10.0.0.0/8',
    VAMS_RATE_LIMIT: '0',
    VAMS_REFUSAL_RATE_LIMIT: '100',
  });
});

test('a large number is written in digits', () => {
  expect(everything.env('industry-worker').VAMS_JOB_TIMEOUT_SECONDS).toBe('2000000');
});
