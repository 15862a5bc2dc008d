apiVersion: v1
kind: Pod
metadata:
  {{- include "vams.metadata" (list . "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    # Kept after a run, for its log.
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "vams.pod" (list . .Values.defaults) | nindent 2 }}
  automountServiceAccountToken: false
  restartPolicy: Never
  containers:
    - name: check
      {{- include "vams.container" . | nindent 6 }}
      args:
        - check
        - http://{{ include "vams.host" (list . "api-gateway") }}:{{ .Values.service.port }}
      env:
        {{- include "vams.env.secrets" (dict "VAMS_API_KEY" .Values.test.apiKeySecret)
          | default (include "vams.env.own" (list . "VAMS_API_KEY" "admin-api-key")) | trim | nindent 8 }}
      resources:
        requests: { cpu: 50m, memory: 128Mi }
        limits: { memory: 512Mi }
