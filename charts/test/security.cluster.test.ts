import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  EVALUATION,
  EVERYTHING,
  INGRESS_CONTROLLER,
  PRODUCTION,
  PROFILES,
} from './support/profiles.js';
import {
  CHART,
  CLUSTER_ADDRESS,
  componentOf,
  containersOf,
  Release,
  selects,
  SERVICES,
} from './support/release.js';

const RESTRICTED_VOLUMES = /^(configMap|emptyDir|ephemeral|projected|secret)$/;

test.each(PROFILES)('%s: every pod is restricted, bounded and without a token', (_, profile) => {
  const { pods } = new Release(profile);
  expect(pods.map(componentOf)).toEqual(expect.arrayContaining([...SERVICES, 'test']));
  for (const pod of pods) {
    expect(pod.spec).toMatchObject({
      automountServiceAccountToken: false,
      enableServiceLinks: false,
      securityContext: { runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } },
    });
    expect(pod.spec.securityContext.runAsUser).toBeGreaterThan(0);
    expect(JSON.stringify(pod)).not.toMatch(/"host(Network|PID|IPC|Port)"/);
    for (const { name: _name, ...source } of pod.spec.volumes ?? []) {
      expect(Object.keys(source)).toEqual([expect.stringMatching(RESTRICTED_VOLUMES)]);
    }
    for (const { securityContext, resources } of containersOf(pod)) {
      expect(securityContext).toEqual({
        allowPrivilegeEscalation: false,
        readOnlyRootFilesystem: true,
        capabilities: { drop: ['ALL'] },
      });
      expect(resources).toMatchObject({
        requests: { cpu: expect.anything(), memory: expect.anything() },
        limits: { memory: expect.anything() },
      });
    }
  }
});

test('the choice of user can be left to the cluster', () => {
  const podSecurityContext = { runAsUser: null, runAsGroup: null, fsGroup: null };
  const { pods } = new Release({ ...EVALUATION, podSecurityContext });
  expect(JSON.stringify(pods)).not.toMatch(/"(runAsUser|runAsGroup|fsGroup)"/);
});

describe('secrets', () => {
  test('reach only the pods that need them', () => {
    const release = new Release(EVERYTHING);
    const holders = (variable) =>
      release.pods
        .map(componentOf)
        .filter((component) => release.env(component)[variable]?.key)
        .toSorted((a, b) => a.localeCompare(b));
    expect(holders('VAMS_CLUSTER_SECRET')).toEqual(SERVICES);
    expect(holders('VAMS_KAFKA_PASSWORD')).toEqual(SERVICES);
    for (const name of ['ADMIN_API_KEY', 'ADMIN_PASSWORD', 'OIDC_CLIENT_SECRET', 'SMTP_PASSWORD']) {
      expect(holders(`VAMS_${name}`)).toEqual(['auth']);
    }
    expect(holders('VAMS_API_KEY')).toEqual(['test']);
    expect(holders('VAMS_REDIS_URL')).toEqual(['api-gateway', 'auth']);
    expect(holders('VAMS_DATABASE_URL').join()).toBe(
      'audit,auth,files,industry-worker,migrate,uploads',
    );
    expect(holders('VAMS_S3_SECRET_ACCESS_KEY').join()).toBe(
      'api-gateway,audit,files,industry-worker,uploads',
    );
  });

  test('differ from one install to the next, and stand only in a Secret that is kept', () => {
    const [first, second] = [new Release(EVALUATION), new Release(EVALUATION)];
    const secrets = [first, second].flatMap(({ generated }) => Object.values(generated));
    expect(new Set(secrets).size).toBe(12);
    const [secret] = first.all('Secret');
    expect(secret.metadata.annotations).toEqual({ 'helm.sh/resource-policy': 'keep' });
    const rest = ({ objects }) => objects.filter(({ kind }) => kind !== 'Secret');
    expect(rest(first)).toEqual(rest(second));
  });

  test('that the cluster already holds stay as they are', () => {
    const chart = mkdtempSync(join(tmpdir(), 'vams-chart-'));
    try {
      // Without a cluster `lookup` finds nothing, so a copy of the chart is given its answer.
      cpSync(CHART, chart, { recursive: true });
      const template = join(chart, 'templates/secret.yaml');
      const lookup = /lookup "v1" "Secret" .Release.Namespace \(include "vams.secretName" \.\)/;
      writeFileSync(template, readFileSync(template, 'utf8').replace(lookup, '.Values.global'));
      const upgrade = (from, to) =>
        new Release({ ...to, global: from.all('Secret')[0] }, { chart });

      const [evaluation, production] = [new Release(EVALUATION), new Release(PRODUCTION)];
      expect(upgrade(evaluation, EVALUATION).generated).toEqual(evaluation.generated);
      expect(upgrade(evaluation, PRODUCTION).generated).toEqual(evaluation.generated);
      expect(upgrade(production, EVALUATION).generated).toMatchObject({
        ...production.generated,
        'redis-password': expect.stringMatching(/^\w{40}$/),
      });
    } finally {
      rmSync(chart, { recursive: true });
    }
  });

  test('of your own make the output the same every time', () => {
    const values = { ...EVALUATION, existingSecret: 'ours' };
    const release = new Release(values);
    expect(new Release(values).objects).toEqual(release.objects);
    expect(JSON.stringify(release.objects)).not.toContain('generated');
  });
});

describe('network policies', () => {
  const namespace = (name) => ({
    namespaceSelector: { matchLabels: { 'kubernetes.io/metadata.name': name } },
  });

  /** Who may reach each port of a component: the release's pods by name, others as written. */
  function admitted(release, component) {
    const [{ spec }, ...others] = release
      .all('NetworkPolicy')
      .filter((policy) => selects(policy.spec.podSelector.matchLabels, release.pod(component)));
    expect([spec.policyTypes, others]).toEqual([['Ingress'], []]);
    const name = (peer) =>
      peer.podSelector
        ? release.pods.filter((pod) => selects(peer.podSelector.matchLabels, pod)).map(componentOf)
        : peer;
    const rules = spec.ingress.flatMap(({ ports, from }) =>
      ports.map(({ port }) => [port, from?.length ? from.flatMap(name) : 'everyone']),
    );
    return Object.fromEntries(rules);
  }

  test('admit the callers of each pod, and monitoring', () => {
    const release = new Release(EVALUATION);
    const metrics = { 9464: [namespace('monitoring')] };
    const expected = {
      'api-gateway': { 8080: 'everyone', ...metrics },
      audit: { 50051: ['api-gateway'], ...metrics },
      auth: { 50051: ['api-gateway', 'industry-worker'], ...metrics },
      files: { 50051: ['api-gateway', 'industry-worker', 'uploads'], ...metrics },
      'industry-worker': { 50051: ['api-gateway'], ...metrics },
      uploads: { 50051: ['api-gateway', 'industry-worker'], ...metrics },
      kafka: { 9092: SERVICES },
      postgresql: { 5432: ['audit', 'auth', 'files', 'industry-worker', 'uploads'] },
      redis: { 6379: ['api-gateway', 'auth'] },
      s3: { 8333: ['api-gateway', 'audit', 'files', 'industry-worker', 'uploads'] },
    };
    const actual = Object.keys(expected).map((name) => [name, admitted(release, name)]);
    expect(Object.fromEntries(actual)).toEqual(expected);
  });

  test('let every pod reach each address that it is given', () => {
    const release = new Release({
      ...EVALUATION,
      networkPolicy: { gatewayFrom: [INGRESS_CONTROLLER] },
    });
    for (const caller of [...SERVICES, 'test']) {
      for (const address of JSON.stringify(release.pod(caller)).match(CLUSTER_ADDRESS)) {
        const { component, port } = release.follow(address);
        expect(admitted(release, component)[port]).toContain(caller);
      }
    }
  });

  test('follow the values, where an empty list of monitors is nobody', () => {
    const release = new Release({
      ...EVALUATION,
      keda: { enabled: true },
      networkPolicy: { gatewayFrom: [INGRESS_CONTROLLER], monitoringFrom: [] },
    });
    expect(admitted(release, 'api-gateway')).toEqual({ 8080: [INGRESS_CONTROLLER, 'test'] });
    expect(admitted(release, 'kafka')).toEqual({ 9092: [...SERVICES, namespace('keda')] });
  });
});

test('the bundled S3 server reports to nobody, and opens only S3 to the network', () => {
  const { args } = new Release(EVALUATION).pod('s3').spec.containers[0];
  expect(args).toEqual(expect.arrayContaining(['-master.telemetry=false', '-ip.bind=127.0.0.1']));
});
