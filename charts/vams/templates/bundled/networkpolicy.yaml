{{- if .Values.networkPolicy.enabled }}
{{- range $name, $server := include "vams.bundled" . | fromYaml }}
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
    - ports: [{ port: {{ .port }}, protocol: TCP }]
      from:
        {{- include "vams.callers" $self | trim | nindent 8 }}
        {{- if and (eq $name "kafka") $.Values.keda.enabled $.Values.networkPolicy.kedaFrom }}
        {{- toYaml $.Values.networkPolicy.kedaFrom | nindent 8 }}
        {{- end }}
{{- end }}
{{- end }}
