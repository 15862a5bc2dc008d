{{/* Variables from a dict, without those that are empty, false or 0. */}}
{{- define "vams.env.values" -}}
{{- range $name, $value := . }}
{{- if $value }}
- name: {{ $name }}
  value: {{ kindIs "string" $value | ternary $value (toJson $value) | quote }}
{{- end }}
{{- end }}
{{- end }}

{{/* Variables from a dict of {name, key} references, without those that name no Secret. */}}
{{- define "vams.env.secrets" -}}
{{- range $name, $reference := . }}
{{- if $reference.name }}
- name: {{ $name }}
  valueFrom:
    secretKeyRef: {{ toJson $reference }}
{{- end }}
{{- end }}
{{- end }}

{{/* A variable from the release's own Secret. Takes (list $ "VARIABLE" "key"). */}}
{{- define "vams.env.own" -}}
{{- $reference := dict "name" (include "vams.secretName" (first .)) "key" (last .) }}
{{- include "vams.env.secrets" (dict (index . 1) $reference) }}
{{- end }}

{{/*
Takes (list <rendered variables> <extra ones>), and keeps the last of each name, since
server-side apply refuses a name that comes twice.
*/}}
{{- define "vams.env.with" -}}
{{- $kept := list }}
{{- $seen := dict }}
{{- range concat (first . | fromYamlArray) (last .) | reverse }}
{{- if not (hasKey $seen .name) }}
{{- $kept = prepend $kept . }}
{{- $_ := set $seen .name true }}
{{- end }}
{{- end }}
{{- toYaml $kept }}
{{- end }}

{{/* The variables of a service. */}}
{{- define "vams.env" -}}
{{- $root := first . }}
{{- $name := last . }}
{{- $values := $root.Values }}
{{- $services := include "vams.services" $root | fromYaml }}
{{- $service := get $services $name }}
{{- include "vams.env.own" (list $root "VAMS_CLUSTER_SECRET" "cluster-secret") }}
{{- include "vams.env.values" (dict
  "VAMS_HOST" "0.0.0.0"
  "VAMS_OPS_PORT" 9464
  "VAMS_LOG_LEVEL" $values.logLevel
  "VAMS_DRAIN_SECONDS" $service.drainSeconds
  "OTEL_EXPORTER_OTLP_ENDPOINT" $values.telemetry.otlpEndpoint) }}

{{- if eq $name "api-gateway" }}
{{- include "vams.env.values" (dict "VAMS_AUDIT_BUFFER_MB" $values.audit.bufferMb) }}
{{- include "vams.env.values" (dict "VAMS_PORT" 8080 "VAMS_PUBLIC_URL" (include "vams.publicUrl" $root)) }}
{{- include "vams.env.traffic" $root }}
{{- include "vams.env.values" (dict "VAMS_FEATURES" (join "," $values.features)) }}
{{- else }}
{{- include "vams.env.values" (dict "VAMS_GRPC_PORT" 50051) }}
{{- end }}

{{- if eq $name "auth" }}
{{- include "vams.env.signIn" $root }}
{{- include "vams.env.smtp" $root }}
{{- else if eq $name "audit" }}
{{- include "vams.env.values" (dict
  "VAMS_AUDIT_RETENTION_DAYS" $values.audit.retentionDays
  "VAMS_AUDIT_SIEM" $values.audit.siem
  "VAMS_AUDIT_FORMER_KEYS" (join "," $values.audit.formerKeys)) }}
{{- else if eq $name "industry-worker" }}
{{- include "vams.env.values" (dict
  "VAMS_JOB_SLOTS" $values.jobs.slots
  "VAMS_JOB_MEMORY_MB" $values.jobs.memoryMb
  "VAMS_JOB_TIMEOUT_SECONDS" $values.jobs.timeoutSeconds
  "VAMS_AUTO_PREVIEWS" (toJson $values.previews.automatic)
  "VAMS_PREVIEW_MEMORY_MB" $values.previews.memoryMb
  "VAMS_PREVIEW_TIMEOUT_SECONDS" $values.previews.timeoutSeconds
  "VAMS_SCRATCH_DIR" "/scratch") }}
{{- end }}

{{- if $values.grpc.tlsSecretName }}
{{- include "vams.env.values" (dict
  "VAMS_GRPC_TLS_CERT_FILE" "/etc/vams/grpc/tls.crt"
  "VAMS_GRPC_TLS_KEY_FILE" "/etc/vams/grpc/tls.key"
  "VAMS_GRPC_TLS_CA_FILE" "/etc/vams/grpc/ca.crt") }}
{{- end }}

{{- range $service.uses }}
{{- if hasKey $services . }}
- name: VAMS_{{ upper . | replace "-" "_" }}_ADDRESS
  value: dns:///{{ include "vams.host" (list $root .) }}:50051
{{- else }}
{{- include (printf "vams.env.%s" .) $root }}
{{- end }}
{{- end }}
{{- end }}
