{{- /*
Runs before anything of the release exists or changes, so it uses neither the release's Secret nor
its service accounts. A bundled PostgreSQL is not there yet at that time: the services then migrate
in an init container.
*/}}
{{- if not .Values.bundled.postgresql.enabled }}
{{- $self := list . "migrate" }}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "vams.metadata" $self | nindent 2 }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  backoffLimit: 2
  template:
    metadata:
      labels:
        {{- merge (include "vams.labels" $self | fromYaml) .Values.migration.podLabels | toYaml | nindent 8 }}
      {{- with .Values.migration.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      {{- include "vams.pod" (list . .Values.defaults) | nindent 6 }}
      automountServiceAccountToken: false
      restartPolicy: Never
      containers:
        {{- include "vams.migrationContainer" . | nindent 8 }}
      volumes:
        {{- include "vams.volumes" . | nindent 8 }}
{{- end }}
