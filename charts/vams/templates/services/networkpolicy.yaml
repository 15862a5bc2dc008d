{{- if .Values.networkPolicy.enabled }}
{{- range $name, $_ := include "vams.services" . | fromYaml }}
{{- $self := list $ $name }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "vams.metadata" $self | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "vams.selectorLabels" $self | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    {{- if eq $name "api-gateway" }}
    - ports: [{ port: 8080, protocol: TCP }]
      {{- with $.Values.networkPolicy.gatewayFrom }}
      from:
        {{- toYaml . | nindent 8 }}
        - podSelector:
            matchLabels:
              {{- include "vams.selectorLabels" (list $ "test") | nindent 14 }}
      {{- end }}
    {{- else }}
    - ports: [{ port: 50051, protocol: TCP }]
      from:
        {{- include "vams.callers" $self | trim | nindent 8 }}
    {{- end }}
    {{- with $.Values.networkPolicy.monitoringFrom }}
    - ports: [{ port: 9464, protocol: TCP }]
      from:
        {{- toYaml . | nindent 8 }}
    {{- end }}
{{- end }}
{{- end }}
