# Everything on an empty cluster, one pod of each. Not for data that you cannot lose.

bundled:
  postgresql: { enabled: true }
  kafka: { enabled: true }
  s3: { enabled: true }
  redis: { enabled: true }

s3:
  bucket: vams
  # So that one port-forward is enough.
  viaGateway: true

jobs:
  memoryMb: 1024
  scratch: { size: 5Gi }

defaults:
  replicas: 1
  resources:
    requests: { cpu: 50m, memory: 192Mi }

services:
  api-gateway:
    resources:
      requests: { cpu: 100m }
  industry-worker:
    drainSeconds: 60
    resources:
      requests: { cpu: 100m, memory: 384Mi }
      limits: { memory: 3Gi }
