{{- range $name, $_ := include "vams.services" . | fromYaml }}
{{- $self := list $ $name }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "vams.metadata" $self | nindent 2 }}
  {{- if and (eq $name "api-gateway") $.Values.service.annotations }}
  annotations:
    {{- toYaml $.Values.service.annotations | nindent 4 }}
  {{- end }}
spec:
  selector:
    {{- include "vams.selectorLabels" $self | nindent 4 }}
  {{- if eq $name "api-gateway" }}
  type: {{ $.Values.service.type }}
  ports:
    - { name: http, port: {{ $.Values.service.port }}, targetPort: http }
  {{- else }}
  {{- /* Callers balance over the pods themselves, and pass over those that do not listen yet. */}}
  clusterIP: None
  publishNotReadyAddresses: true
  ports:
    - { name: grpc, port: 50051, targetPort: grpc }
  {{- end }}
{{- end }}
