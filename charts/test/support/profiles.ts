export const EVALUATION = { files: ['values-evaluation.yaml'] };

/** The least that production needs. */
export const PRODUCTION = {
  postgresql: { urlSecret: { name: 'database' } },
  redis: { urlSecret: { name: 'cache' } },
  kafka: { brokers: ['kafka-0.example.com:9093', 'kafka-1.example.com:9093'] },
  s3: { bucket: 'assets' },
};

export const INGRESS_CONTROLLER = { namespaceSelector: { matchLabels: { role: 'ingress' } } };

/** Production with every option. */
export const EVERYTHING = {
  ...PRODUCTION,
  image: { repository: 'images.example.com/vams', tag: '7', digest: `sha256:${'a'.repeat(64)}` },
  imagePullSecrets: [{ name: 'pull' }],
  existingSecret: 'ours',
  features: ['ALLOWUNSAFEEVAL', 'GOVCLOUD'],
  signIn: {
    password: { enabled: false },
    oidc: { clientId: 'vams', clientSecretSecret: { name: 'pool' }, mfaValues: ['mfa', 'otp'] },
    cognito: { userPoolId: 'eu-west-1_Example' },
  },
  smtp: {
    host: 'mail.example.com',
    from: 'VAMS <vams@example.com>',
    usernameSecret: { name: 'mail' },
    passwordSecret: { name: 'mail' },
  },
  traffic: {
    trustedProxies: ['10.0.0.0/8'],
    allowedIpRanges: ['192.0.2.0/24', '2001:db8::/48'],
    rateLimit: 0,
  },
  kafka: {
    ...PRODUCTION.kafka,
    prefix: 'staging.',
    replicationFactor: 3,
    tls: {
      enabled: true,
      caSecret: { name: 'kafka-ca' },
      certSecret: { name: 'kafka-user', key: 'user.crt' },
      keySecret: { name: 'kafka-user', key: 'user.key' },
    },
    sasl: {
      mechanism: 'scram-sha-512',
      usernameSecret: { name: 'kafka-user' },
      passwordSecret: { name: 'kafka-user' },
    },
  },
  s3: {
    bucket: 'assets',
    encryption: 'aws:kms',
    kmsKeyId: 'alias/assets',
    accessKeyIdSecret: { name: 'bucket' },
    secretAccessKeySecret: { name: 'bucket' },
  },
  grpc: { tlsSecretName: 'peers' },
  telemetry: { otlpEndpoint: 'http://collector.example.com:4318' },
  jobs: { timeoutSeconds: 2_000_000, scratch: { storageClass: 'fast' } },
  extraEnv: [{ name: 'NODE_EXTRA_CA_CERTS', value: '/etc/ca/ca.crt' }],
  extraVolumes: [{ name: 'ca', configMap: { name: 'company-ca' } }],
  extraVolumeMounts: [{ name: 'ca', mountPath: '/etc/ca', readOnly: true }],
  defaults: {
    autoscaling: { enabled: true },
    podAnnotations: { team: 'cad' },
    podLabels: { tier: 'backend' },
    nodeSelector: { pool: 'general' },
    tolerations: [{ key: 'dedicated', operator: 'Exists' }],
    priorityClassName: 'high',
  },
  services: {
    audit: { autoscaling: { enabled: false }, replicas: 1, serviceAccount: { name: 'auditor' } },
    files: {
      serviceAccount: { annotations: { 'eks.amazonaws.com/role-arn': 'arn:aws:iam::1:role/vams' } },
      extraEnv: [{ name: 'VAMS_LOG_LEVEL', value: 'debug' }],
    },
    'industry-worker': {
      affinity: {
        nodeAffinity: {
          requiredDuringSchedulingIgnoredDuringExecution: {
            nodeSelectorTerms: [{ matchExpressions: [{ key: 'large', operator: 'Exists' }] }],
          },
        },
      },
    },
  },
  migration: { podAnnotations: { sidecar: 'false' }, podLabels: { tier: 'setup' } },
  service: { type: 'LoadBalancer', port: 8000, annotations: { internal: 'true' } },
  ingress: { enabled: true, className: 'nginx', host: 'vams.example.com', tlsSecretName: 'web' },
  networkPolicy: { gatewayFrom: [INGRESS_CONTROLLER] },
  keda: { enabled: true },
  podMonitor: { enabled: true, labels: { release: 'prometheus' } },
  test: { apiKeySecret: { name: 'tester' } },
};

export const PROFILES = Object.entries({
  evaluation: EVALUATION,
  production: PRODUCTION,
  'production with every option': EVERYTHING,
});
