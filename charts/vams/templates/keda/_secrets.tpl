{{/* The references that KEDA needs to reach Kafka, by the name of its parameter. */}}
{{- define "vams.kedaSecrets" -}}
{{- include "vams.kafkaTlsFiles" . }}
{{- if .Values.kafka.sasl.mechanism }}
username: {{ toJson .Values.kafka.sasl.usernameSecret }}
password: {{ toJson .Values.kafka.sasl.passwordSecret }}
{{- end }}
{{- end }}
