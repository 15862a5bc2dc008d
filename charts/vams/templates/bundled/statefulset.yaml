{{- range $name, $server := include "vams.bundled" . | fromYaml }}
{{- $self := list $ $name }}
{{- $container := include (printf "vams.bundled.%s" $name) $ | fromYaml }}
{{- $pod := include "vams.pod" (list $ $.Values.defaults) | fromYaml }}
{{- if $pod.securityContext.runAsUser }}
{{- $_ := mergeOverwrite $pod.securityContext (dict "runAsUser" .user "runAsGroup" .group "fsGroup" .group) }}
{{- end }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "vams.metadata" $self | nindent 2 }}
spec:
  replicas: 1
  serviceName: {{ include "vams.componentName" $self }}
  selector:
    matchLabels:
      {{- include "vams.selectorLabels" $self | nindent 6 }}
  template:
    metadata:
      {{- /* Without a version, so that an upgrade of VAMS restarts no server. */}}
      labels:
        {{- include "vams.selectorLabels" $self | nindent 8 }}
    spec:
      {{- toYaml $pod | nindent 6 }}
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      containers:
        - name: {{ $name }}
          image: {{ quote .image }}
          {{- omit $container "probe" | toYaml | nindent 10 }}
          ports:
            - { name: server, containerPort: {{ .port }} }
          startupProbe:
            {{- toYaml $container.probe | nindent 12 }}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 100
          livenessProbe:
            {{- toYaml $container.probe | nindent 12 }}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            {{- toYaml $container.probe | nindent 12 }}
            timeoutSeconds: 5
          resources:
            {{- toYaml .resources | nindent 12 }}
          securityContext:
            {{- toYaml $.Values.securityContext | nindent 12 }}
      volumes:
        - { name: tmp, emptyDir: {} }
  volumeClaimTemplates:
    - apiVersion: v1
      kind: PersistentVolumeClaim
      metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $.Values.bundled.storageClass }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: { storage: {{ .storage }} }
{{- end }}
