{{- range $name, $server := include "vams.bundled" . | fromYaml }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "vams.metadata" (list $ $name) | nindent 2 }}
spec:
  clusterIP: None
  {{- /* So that no resolver remembers the name as missing while the server starts. */}}
  publishNotReadyAddresses: true
  selector:
    {{- include "vams.selectorLabels" (list $ $name) | nindent 4 }}
  ports:
    - { name: tcp, port: {{ .port }}, targetPort: server }
{{- end }}
