{{- $secrets := include "vams.kedaSecrets" . | fromYaml }}
{{- if and .Values.keda.enabled $secrets }}
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  {{- include "vams.metadata" (list . "industry-worker") | nindent 2 }}
spec:
  secretTargetRef:
    {{- range $parameter, $reference := $secrets }}
    - { parameter: {{ $parameter }}, name: {{ quote .name }}, key: {{ quote .key }} }
    {{- end }}
{{- end }}
