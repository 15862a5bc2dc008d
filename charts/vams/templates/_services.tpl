{{/* What each service talks to. Its settings, its secrets and the network policies follow. */}}
{{- define "vams.uses" -}}
api-gateway: [kafka, s3, redis, auth, files, uploads, audit, industry-worker]
auth: [kafka, postgresql, redis]
files: [kafka, postgresql, s3]
uploads: [kafka, postgresql, s3, files]
audit: [kafka, postgresql, s3]
industry-worker: [kafka, postgresql, s3, auth, files, uploads]
{{- end }}

{{/* Each service's values over the defaults, with what it `uses`. */}}
{{- define "vams.services" -}}
{{- $services := dict }}
{{- range $name, $uses := include "vams.uses" . | fromYaml }}
{{- $own := get $.Values.services $name | default dict }}
{{- $service := mergeOverwrite (deepCopy $.Values.defaults) $own (dict "uses" $uses) }}
{{- $_ := set $service "scaledByKeda" (and $.Values.keda.enabled (eq $name "industry-worker")) }}
{{- $_ := set $services $name $service }}
{{- end }}
{{- toYaml $services }}
{{- end }}

{{/* The NetworkPolicy peers that use a service or a bundled server. */}}
{{- define "vams.callers" -}}
{{- $root := first . }}
{{- range $caller, $uses := include "vams.uses" $root | fromYaml }}
{{- if has (last $) $uses }}
- podSelector:
    matchLabels:
      {{- include "vams.selectorLabels" (list $root $caller) | nindent 6 }}
{{- end }}
{{- end }}
{{- end }}

{{- define "vams.kafkaBrokers" -}}
{{- if .Values.bundled.kafka.enabled }}
{{- include "vams.host" (list . "kafka") }}:9092
{{- else }}
{{- join "," .Values.kafka.brokers }}
{{- end }}
{{- end }}

{{/* The references that are set among Kafka's TLS files, by ca, cert and key. */}}
{{- define "vams.kafkaTlsFiles" -}}
{{- range $file := list "ca" "cert" "key" }}
{{- $reference := get $.Values.kafka.tls (printf "%sSecret" $file) }}
{{- if $reference.name }}
{{ $file }}: {{ toJson $reference }}
{{- end }}
{{- end }}
{{- end }}
