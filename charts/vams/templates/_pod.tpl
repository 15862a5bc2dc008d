{{/* What every pod's spec has. Takes (list $ <values with nodeSelector and tolerations>). */}}
{{- define "vams.pod" -}}
{{- $root := first . -}}
{{/* Or a Service named vams would set VAMS_PORT, and one named kafka would configure the broker. */ -}}
enableServiceLinks: false
securityContext:
  {{- toYaml $root.Values.podSecurityContext | nindent 2 }}
{{- with $root.Values.imagePullSecrets }}
imagePullSecrets:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- range $key, $value := pick (last .) "nodeSelector" "tolerations" }}
{{- if $value }}
{{ $key }}:
  {{- toYaml $value | nindent 2 }}
{{- end }}
{{- end }}
{{- end }}

{{/* What every container of our image has. Its args are those of vams-cluster. */}}
{{- define "vams.container" -}}
{{- with .Values.image -}}
image: "{{ .repository }}:{{ .tag | default $.Chart.AppVersion }}{{ with .digest }}@{{ . }}{{ end }}"
imagePullPolicy: {{ .pullPolicy }}
{{- end }}
command: [node, packages/cluster/bin/vams-cluster.js]
terminationMessagePolicy: FallbackToLogsOnError
securityContext:
  {{- toYaml .Values.securityContext | nindent 2 }}
{{- end }}

{{- define "vams.migrationContainer" -}}
- name: migrate
  {{- include "vams.container" . | nindent 2 }}
  args: [migrate]
  env:
    {{- include "vams.env.with" (list (include "vams.env.postgresql" .) .Values.extraEnv) | nindent 4 }}
  resources:
    {{- toYaml .Values.migration.resources | nindent 4 }}
  volumeMounts:
    - { name: tmp, mountPath: /tmp }
    {{- with .Values.extraVolumeMounts }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
{{- end }}

{{- define "vams.volumes" -}}
- name: tmp
  emptyDir: { sizeLimit: 256Mi }
{{- with .Values.extraVolumes }}
{{ toYaml . }}
{{- end }}
{{- end }}

{{- define "vams.scratch" -}}
{{- if .storageClass }}
ephemeral:
  volumeClaimTemplate:
    spec:
      accessModes: [ReadWriteOnce]
      storageClassName: {{ quote .storageClass }}
      resources:
        requests: { storage: {{ .size }} }
{{- else }}
emptyDir: { sizeLimit: {{ .size }} }
{{- end }}
{{- end }}
