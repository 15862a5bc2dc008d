{{/* Helpers for one part of the release take (list $ "its-name"); the others take $. */}}

{{- define "vams.name" -}}
{{ .Values.nameOverride | default .Chart.Name | trunc 63 | trimSuffix "-" }}
{{- end }}

{{/* 38 characters leave room for the longest name made from it, keda-hpa-…-industry-worker. */}}
{{- define "vams.fullname" -}}
{{- $name := include "vams.name" . }}
{{- $joined := contains $name .Release.Name | ternary .Release.Name (printf "%s-%s" .Release.Name $name) }}
{{- .Values.fullnameOverride | default $joined | trunc 38 | trimSuffix "-" }}
{{- end }}

{{- define "vams.componentName" -}}
{{ include "vams.fullname" (first .) }}-{{ last . }}
{{- end }}

{{- define "vams.host" -}}
{{ include "vams.componentName" . }}.{{ (first .).Release.Namespace }}.svc
{{- end }}

{{- define "vams.secretName" -}}
{{ .Values.existingSecret | default (include "vams.componentName" (list . "generated")) }}
{{- end }}

{{- define "vams.releaseLabels" -}}
app.kubernetes.io/name: {{ include "vams.name" . | quote }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "vams.selectorLabels" -}}
{{ include "vams.releaseLabels" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "vams.labels" -}}
{{- $root := first . -}}
{{ include "vams.selectorLabels" . }}
app.kubernetes.io/version: {{ $root.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ $root.Release.Service }}
helm.sh/chart: {{ $root.Chart.Name }}-{{ $root.Chart.Version | replace "+" "_" }}
{{- end }}

{{- define "vams.metadata" -}}
name: {{ include "vams.componentName" . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "vams.labels" . | nindent 2 }}
{{- end }}

{{- define "vams.publicUrl" -}}
{{- if .Values.publicUrl }}
{{- .Values.publicUrl }}
{{- else if .Values.ingress.enabled -}}
http{{ if .Values.ingress.tlsSecretName }}s{{ end }}://{{ .Values.ingress.host }}
{{- end }}
{{- end }}
