{{- range $name, $service := include "vams.services" . | fromYaml }}
{{- if .disruptionBudget.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "vams.metadata" (list $ $name) | nindent 2 }}
spec:
  {{- /* Unlike minAvailable, this lets a node drain when there is one replica. */}}
  maxUnavailable: {{ .disruptionBudget.maxUnavailable }}
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "vams.selectorLabels" (list $ $name) | nindent 6 }}
{{- end }}
{{- end }}
