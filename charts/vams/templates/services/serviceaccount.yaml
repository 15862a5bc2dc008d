{{- range $name, $service := include "vams.services" . | fromYaml }}
{{- if not .serviceAccount.name }}
---
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "vams.metadata" (list $ $name) | nindent 2 }}
  {{- with .serviceAccount.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
automountServiceAccountToken: false
{{- end }}
{{- end }}
