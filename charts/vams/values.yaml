# The production profile: PostgreSQL, Kafka, S3 and Redis are yours, and the values marked
# "Required" lead to them. values-evaluation.yaml brings all four instead.
#
# Credentials are never values. Each `…Secret: {name, key}` points into a Secret that is already
# in the release's namespace.

nameOverride: ''
fullnameOverride: ''

image:
  # Where you pushed the image that the Dockerfile builds.
  repository: vams
  # The chart's appVersion when empty.
  tag: ''
  digest: ''
  pullPolicy: IfNotPresent
imagePullSecrets: []

# The address that clients use. When empty it follows from the Ingress, or else from each request.
publicUrl: ''
# The first administrator. It counts on the first start only.
adminUser: admin
logLevel: info

# A Secret to use in place of the one that the chart generates. Set it wherever the chart is
# rendered without the cluster (Argo CD, helm template). Its keys:
#   cluster-secret  32 characters or more
#   admin-password  signIn.password.minLength characters or more
#   admin-api-key   16 characters or more
#   postgresql-password, redis-password, s3-secret-key  letters and digits; for bundled servers only
existingSecret: ''

# Feature flags, such as ALLOWUNSAFEEVAL.
features: []

signIn:
  # The built-in directory.
  password: { enabled: true, minLength: 8 }
  accessTokenSeconds: 900
  sessionDays: 30
  # An outside OpenID Connect provider. Its client's redirect address is <publicUrl>/app/.
  oidc:
    issuer: ''
    clientId: ''
    # None for a public client.
    clientSecretSecret: { name: '', key: client-secret }
    # Ends the button's "Continue with".
    name: single sign-on
    scope: openid profile email
    # The claim that becomes the user ID.
    userClaim: sub
    # A sign-in has passed MFA if this claim has one of these values.
    mfaClaim: amr
    mfaValues: [mfa]
  # An Amazon Cognito pool in place of oidc.issuer, with its app client under `oidc`.
  cognito:
    userPoolId: ''
    # Empty for Amazon's.
    endpoint: ''
    # Without these, the AWS SDK looks for credentials itself: see services.auth.serviceAccount.
    accessKeyIdSecret: { name: '', key: access-key-id }
    secretAccessKeySecret: { name: '', key: secret-access-key }

# Mails temporary passwords. Without a host, the administrator is shown them once.
smtp:
  host: ''
  from: ''
  # starttls, tls or none
  security: starttls
  # 0 is the usual port for that.
  port: 0
  usernameSecret: { name: '', key: username }
  passwordSecret: { name: '', key: password }

# The lists hold addresses, CIDR blocks and ranges first-last.
traffic:
  # Whose X-Forwarded-For is believed: the ingress controller's pods. Without it, all who come
  # through the Ingress count as one address.
  trustedProxies: []
  # Empty is everyone. `helm test` needs the pods' range too. Presigned S3 URLs are not covered.
  allowedIpRanges: []
  # Requests a second for each user, and refused ones for each address. 0 is no limit.
  rateLimit: 10000
  refusalRateLimit: 100

postgresql:
  # Required. postgresql://user:password@host:5432/database?sslmode=verify-full
  urlSecret: { name: '', key: url }

redis:
  # Required. redis:// or rediss://
  urlSecret: { name: '', key: url }

kafka:
  # Required. Each is host:port.
  brokers: []
  # Put before every topic and group name, for installations that share a Kafka.
  prefix: ''
  # For the topics that the services create. A replication factor of 0 is the broker's default.
  partitions: 12
  replicationFactor: 0
  tls:
    enabled: false
    # For a private authority.
    caSecret: { name: '', key: ca.crt }
    # For mutual TLS.
    certSecret: { name: '', key: tls.crt }
    keySecret: { name: '', key: tls.key }
  sasl:
    # plain, scram-sha-256 or scram-sha-512
    mechanism: ''
    usernameSecret: { name: '', key: username }
    passwordSecret: { name: '', key: password }

s3:
  # Required.
  bucket: ''
  region: us-east-1
  # Empty for Amazon S3.
  endpoint: ''
  # The endpoint in presigned URLs, if clients reach the server by another address.
  publicEndpoint: ''
  pathStyle: false
  createBucket: false
  # For a server that clients cannot reach at all.
  viaGateway: false
  # AES256 or aws:kms
  encryption: ''
  kmsKeyId: ''
  # Without these, the AWS SDK looks for credentials itself: see serviceAccount.annotations.
  accessKeyIdSecret: { name: '', key: access-key-id }
  secretAccessKeySecret: { name: '', key: secret-access-key }

grpc:
  # Turns on mutual TLS between the services. The Secret holds tls.crt, tls.key and ca.crt, and
  # the certificate names *.<namespace>.svc.
  tlsSecretName: ''

telemetry:
  # Traces go to this OTLP/HTTP collector, such as http://collector.monitoring:4318.
  otlpEndpoint: ''

audit:
  retentionDays: 3653
  # Publishes each event as JSON to the Kafka topic vams.audit.records.
  siem: false
  # How much each gateway holds while Kafka is away. Its memory limit must leave room for this.
  bufferMb: 64
  # The public keys that signed the log before the cluster secret was changed.
  formerKeys: []

jobs:
  # How many jobs a worker runs at once, and the heap of each. The worker's memory limit must
  # leave room above their product.
  slots: 2
  memoryMb: 2048
  timeoutSeconds: 3600
  # Holds the inputs and outputs of a worker's running jobs: on the node's disk, or, with a
  # storage class, on a volume that lives as long as the pod.
  scratch: { size: 20Gi, storageClass: '' }

previews:
  # Whether uploads get thumbnails and facts by themselves. They can always be asked for.
  automatic: true
  # All the memory of the one process that a worker runs for them, beside its jobs.
  memoryMb: 1536
  # For each file.
  timeoutSeconds: 900

# For every service and the migration: the place for CA files and further settings.
# A variable named here replaces the chart's own.
extraEnv: []
extraVolumes: []
extraVolumeMounts: []

# For every pod. On OpenShift, set runAsUser, runAsGroup and fsGroup to null.
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 1000
  runAsGroup: 1000
  fsGroup: 1000
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: { type: RuntimeDefault }
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: { drop: [ALL] }

# What holds for each service, unless it says otherwise under `services`. The migration, the test
# and the bundled servers follow nodeSelector and tolerations too.
defaults:
  replicas: 2
  resources:
    requests: { cpu: 100m, memory: 256Mi }
    limits: { memory: 768Mi }
  # How long work under way may go on once a pod is told to stop.
  drainSeconds: 30
  # Needs the metrics server. The target is a share of the CPU request.
  autoscaling: { enabled: false, minReplicas: 2, maxReplicas: 6, targetCpuPercent: 75 }
  disruptionBudget: { enabled: true, maxUnavailable: 1 }
  spread:
    topologyKeys: [topology.kubernetes.io/zone, kubernetes.io/hostname]
    whenUnsatisfiable: ScheduleAnyway
  serviceAccount:
    # An account of your own. When empty, the chart makes one for the service.
    name: ''
    # Such as eks.amazonaws.com/role-arn.
    annotations: {}
    # No service calls the Kubernetes API, but a sidecar might.
    automountToken: false
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ''

# Each takes the keys of `defaults`, and an extraEnv that adds to the one above.
services:
  api-gateway:
    resources:
      requests: { cpu: 250m }
  auth: {}
  files: {}
  uploads: {}
  audit: {}
  industry-worker:
    # A job that takes longer starts again on another worker.
    drainSeconds: 600
    resources:
      requests: { cpu: '1', memory: 2Gi }
      limits: { memory: 7Gi }

migration:
  resources:
    requests: { cpu: 100m, memory: 256Mi }
    limits: { memory: 512Mi }
  podAnnotations: {}
  podLabels: {}

# The gateway's Service.
service:
  type: ClusterIP
  port: 80
  annotations: {}

ingress:
  enabled: false
  className: ''
  host: ''
  tlsSecretName: ''
  # Files stream through the gateway: with another controller, too, lift the size limit and turn
  # buffering off.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: '0'
    nginx.ingress.kubernetes.io/proxy-request-buffering: 'off'
    nginx.ingress.kubernetes.io/proxy-buffering: 'off'
    nginx.ingress.kubernetes.io/proxy-read-timeout: '300'
    nginx.ingress.kubernetes.io/proxy-send-timeout: '300'

# Each pod accepts only its callers. The lists are NetworkPolicy peers.
networkPolicy:
  enabled: true
  # Who may call the API, such as the ingress controller. Empty is everyone.
  gatewayFrom: []
  # Who may read metrics. Empty is nobody.
  monitoringFrom:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: monitoring }
  # Where KEDA runs, which reads the lag from a bundled Kafka.
  kedaFrom:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: keda }

# Scales the workers on the number of waiting jobs, in place of their `autoscaling`. Needs KEDA.
keda:
  enabled: false
  # At least 1, since the workers also answer the API's calls about jobs.
  minReplicas: 1
  maxReplicas: 10
  waitingJobsPerWorker: 2
  # Running jobs are not counted, so workers leave only after the queue has been short this long.
  scaleDownSeconds: 600

# Needs the Prometheus Operator.
podMonitor:
  enabled: false
  interval: 30s
  labels: {}

test:
  # The API key of `helm test`. The first administrator's when no name is given.
  apiKeySecret: { name: '', key: api-key }

# Single servers for evaluation, with no replication, backups or TLS. One that is enabled takes
# the place of the address and credentials above.
bundled:
  # The cluster's default when empty.
  storageClass: ''
  postgresql:
    enabled: false
    image: postgres:18-trixie
    storage: 5Gi
    resources:
      requests: { cpu: 100m, memory: 256Mi }
      limits: { memory: 1Gi }
  kafka:
    enabled: false
    image: apache/kafka:4.4.0
    storage: 5Gi
    resources:
      requests: { cpu: 100m, memory: 512Mi }
      limits: { memory: 1Gi }
  s3:
    enabled: false
    image: chrislusf/seaweedfs:4.48
    storage: 20Gi
    resources:
      requests: { cpu: 100m, memory: 256Mi }
      limits: { memory: 1Gi }
  redis:
    enabled: false
    image: redis:7.2-alpine
    storage: 1Gi
    resources:
      requests: { cpu: 25m, memory: 32Mi }
      limits: { memory: 256Mi }
