{{/* The variables that lead to each server, be it bundled or external. */}}

{{- define "vams.env.postgresql" -}}
{{- if .Values.bundled.postgresql.enabled }}
{{- include "vams.env.own" (list . "POSTGRESQL_PASSWORD" "postgresql-password") }}
- name: VAMS_DATABASE_URL
  value: postgresql://vams:$(POSTGRESQL_PASSWORD)@{{ include "vams.host" (list . "postgresql") }}:5432/vams
{{- else }}
{{- include "vams.env.secrets" (dict "VAMS_DATABASE_URL" .Values.postgresql.urlSecret) }}
{{- end }}
{{- end }}

{{- define "vams.env.redis" -}}
{{- if .Values.bundled.redis.enabled }}
{{- include "vams.env.own" (list . "REDIS_PASSWORD" "redis-password") }}
- name: VAMS_REDIS_URL
  value: redis://:$(REDIS_PASSWORD)@{{ include "vams.host" (list . "redis") }}:6379
{{- else }}
{{- include "vams.env.secrets" (dict "VAMS_REDIS_URL" .Values.redis.urlSecret) }}
{{- end }}
{{- end }}

{{- define "vams.env.kafka" -}}
{{- $kafka := .Values.kafka }}
{{- include "vams.env.values" (dict
  "VAMS_KAFKA_BROKERS" (include "vams.kafkaBrokers" .)
  "VAMS_KAFKA_PREFIX" $kafka.prefix
  "VAMS_KAFKA_PARTITIONS" $kafka.partitions
  "VAMS_KAFKA_REPLICATION_FACTOR" $kafka.replicationFactor
  "VAMS_KAFKA_TLS" $kafka.tls.enabled
  "VAMS_KAFKA_SASL_MECHANISM" $kafka.sasl.mechanism) }}
{{- include "vams.env.secrets" (dict
  "VAMS_KAFKA_USERNAME" $kafka.sasl.usernameSecret
  "VAMS_KAFKA_PASSWORD" $kafka.sasl.passwordSecret) }}
{{- range $file, $_ := include "vams.kafkaTlsFiles" . | fromYaml }}
- name: VAMS_KAFKA_{{ upper $file }}_FILE
  value: /etc/vams/kafka/{{ $file }}.pem
{{- end }}
{{- end }}

{{- define "vams.env.s3" -}}
{{- $s3 := .Values.s3 }}
{{- include "vams.env.values" (dict
  "VAMS_S3_BUCKET" $s3.bucket
  "VAMS_S3_REGION" $s3.region
  "VAMS_S3_PUBLIC_ENDPOINT" $s3.publicEndpoint
  "VAMS_S3_VIA_GATEWAY" $s3.viaGateway) }}
{{- if .Values.bundled.s3.enabled }}
{{- include "vams.env.values" (dict
  "VAMS_S3_ENDPOINT" (printf "http://%s:8333" (include "vams.host" (list . "s3")))
  "VAMS_S3_PATH_STYLE" true
  "VAMS_S3_CREATE_BUCKET" true
  "VAMS_S3_ACCESS_KEY_ID" "vams") }}
{{- include "vams.env.own" (list . "VAMS_S3_SECRET_ACCESS_KEY" "s3-secret-key") }}
{{- else }}
{{- include "vams.env.values" (dict
  "VAMS_S3_ENDPOINT" $s3.endpoint
  "VAMS_S3_PATH_STYLE" $s3.pathStyle
  "VAMS_S3_CREATE_BUCKET" $s3.createBucket
  "VAMS_S3_ENCRYPTION" $s3.encryption
  "VAMS_S3_KMS_KEY_ID" $s3.kmsKeyId) }}
{{- include "vams.env.secrets" (dict
  "VAMS_S3_ACCESS_KEY_ID" $s3.accessKeyIdSecret
  "VAMS_S3_SECRET_ACCESS_KEY" $s3.secretAccessKeySecret) }}
{{- end }}
{{- end }}
