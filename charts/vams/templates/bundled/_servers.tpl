{{/* The values of each bundled server that is enabled, with its port and its image's account. */}}
{{- define "vams.bundled" -}}
{{- range $name, $facts := dict
  "postgresql" (dict "port" 5432 "user" 999 "group" 999)
  "kafka" (dict "port" 9092 "user" 1000 "group" 1000)
  "s3" (dict "port" 8333 "user" 1000 "group" 1000)
  "redis" (dict "port" 6379 "user" 999 "group" 1000) }}
{{- $server := get $.Values.bundled $name }}
{{- if $server.enabled }}
{{ $name }}: {{ merge $facts $server | toJson }}
{{- end }}
{{- end }}
{{- end }}

{{/* What sets each server's container apart. `probe` says when it is up. */}}

{{- define "vams.bundled.postgresql" -}}
args: [postgres, -c, max_connections=200]
env:
  {{- include "vams.env.values" (dict
    "POSTGRES_USER" "vams"
    "POSTGRES_DB" "vams"
    "POSTGRES_INITDB_ARGS" "--encoding=UTF8 --locale-provider=builtin --builtin-locale=C.UTF-8") | indent 2 }}
  {{- include "vams.env.own" (list . "POSTGRES_PASSWORD" "postgresql-password") | indent 2 }}
volumeMounts:
  - { name: data, mountPath: /var/lib/postgresql }
  - { name: tmp, mountPath: /tmp, subPath: tmp }
  - { name: tmp, mountPath: /var/run/postgresql, subPath: run }
{{- /* Over TCP, on which the temporary server of a first start does not listen. */}}
probe:
  exec:
    command: [pg_isready, --host=127.0.0.1, --username=vams]
{{- end }}

{{- define "vams.bundled.kafka" -}}
{{- /* The log is in a folder of its own, since Kafka refuses the lost+found of a volume's root. */ -}}
env:
  {{- include "vams.env.values" (dict
    "KAFKA_PROCESS_ROLES" "broker,controller"
    "KAFKA_NODE_ID" 1
    "KAFKA_CONTROLLER_QUORUM_VOTERS" "1@127.0.0.1:9093"
    "KAFKA_CONTROLLER_LISTENER_NAMES" "CONTROLLER"
    "KAFKA_LISTENERS" "PLAINTEXT://:9092,CONTROLLER://127.0.0.1:9093"
    "KAFKA_ADVERTISED_LISTENERS" (printf "PLAINTEXT://%s" (include "vams.kafkaBrokers" .))
    "KAFKA_LOG_DIRS" "/var/lib/kafka/data/log"
    "KAFKA_AUTO_CREATE_TOPICS_ENABLE" "false"
    "KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR" 1
    "KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS" 1
    "KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS" "0"
    "KAFKA_HEAP_OPTS" "-Xmx512m") | indent 2 }}
volumeMounts:
  - { name: data, mountPath: /var/lib/kafka/data }
  - { name: tmp, mountPath: /tmp, subPath: tmp }
  - { name: tmp, mountPath: /opt/kafka/config, subPath: config }
  - { name: tmp, mountPath: /opt/kafka/logs, subPath: logs }
probe:
  tcpSocket: { port: server }
{{- end }}

{{- define "vams.bundled.s3" -}}
command: [weed, -logtostderr=true, server]
args:
  - -dir=/data
  {{- /* Only S3 asks for credentials, so the rest of SeaweedFS stays on loopback. */}}
  - -ip=127.0.0.1
  - -ip.bind=127.0.0.1
  - -master.telemetry=false
  - -master.volumeSizeLimitMB=256
  {{- /* A lone master has nobody to wait for after a restart. */}}
  - -master.resumeState=false
  - -master.electionTimeout=1s
  - -volume.max=0
  - -volume.preStopSeconds=0
  - -s3
  - -s3.ip.bind=0.0.0.0
  - -s3.port=8333
  - -s3.port.iceberg=0
  - -s3.port.lance=0
  - -s3.autoCreateBucket=false
env:
  - { name: AWS_ACCESS_KEY_ID, value: vams }
  {{- include "vams.env.own" (list . "AWS_SECRET_ACCESS_KEY" "s3-secret-key") | indent 2 }}
volumeMounts:
  - { name: data, mountPath: /data }
  - { name: tmp, mountPath: /tmp }
probe:
  httpGet: { path: /healthz, port: server }
{{- end }}

{{- define "vams.bundled.redis" -}}
args: [redis-server, --requirepass, $(REDIS_PASSWORD), --appendonly, "yes", --save, ""]
env:
  {{- include "vams.env.own" (list . "REDIS_PASSWORD" "redis-password") | indent 2 }}
volumeMounts:
  - { name: data, mountPath: /data }
  - { name: tmp, mountPath: /tmp }
probe:
  tcpSocket: { port: server }
{{- end }}
