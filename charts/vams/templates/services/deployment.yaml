{{- $kafkaFiles := include "vams.kafkaTlsFiles" . | fromYaml }}
{{- range $name, $service := include "vams.services" . | fromYaml }}
{{- $self := list $ $name }}
{{- $isGateway := eq $name "api-gateway" }}
{{- $isWorker := eq $name "industry-worker" }}
{{- /* Proxies go on sending requests for a moment after a pod is told to stop. */}}
{{- $pauseSeconds := ternary 10 0 $isGateway }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "vams.metadata" $self | nindent 2 }}
spec:
  {{- if not (or .autoscaling.enabled .scaledByKeda) }}
  replicas: {{ .replicas }}
  {{- end }}
  strategy:
    type: RollingUpdate
    rollingUpdate: { maxUnavailable: 0, maxSurge: 25% }
  selector:
    matchLabels:
      {{- include "vams.selectorLabels" $self | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "vams.labels" $self | fromYaml) .podLabels | toYaml | nindent 8 }}
      {{- with .podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      {{- include "vams.pod" (list $ $service) | nindent 6 }}
      serviceAccountName: {{ .serviceAccount.name | default (include "vams.componentName" $self) | quote }}
      automountServiceAccountToken: {{ .serviceAccount.automountToken }}
      {{- /* After the drain, a process still sends its last events and leaves its consumer group. */}}
      terminationGracePeriodSeconds: {{ add $pauseSeconds .drainSeconds 30 }}
      {{- with .priorityClassName }}
      priorityClassName: {{ quote . }}
      {{- end }}
      {{- with .affinity }}
      affinity:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- with .spread.topologyKeys }}
      topologySpreadConstraints:
        {{- range . }}
        - topologyKey: {{ quote . }}
          maxSkew: 1
          whenUnsatisfiable: {{ $service.spread.whenUnsatisfiable }}
          matchLabelKeys: [pod-template-hash]
          labelSelector:
            matchLabels:
              {{- include "vams.selectorLabels" $self | nindent 14 }}
        {{- end }}
      {{- end }}
      {{- if and $.Values.bundled.postgresql.enabled (has "postgresql" .uses) }}
      initContainers:
        {{- include "vams.migrationContainer" $ | nindent 8 }}
      {{- end }}
      containers:
        - name: {{ $name }}
          {{- include "vams.container" $ | nindent 10 }}
          args: [run, {{ $name }}]
          env:
            {{- $extra := concat $.Values.extraEnv (.extraEnv | default list) }}
            {{- include "vams.env.with" (list (include "vams.env" $self) $extra) | nindent 12 }}
          ports:
            - { name: ops, containerPort: 9464 }
            {{- if $isGateway }}
            - { name: http, containerPort: 8080 }
            {{- else }}
            - { name: grpc, containerPort: 50051 }
            {{- end }}
          startupProbe:
            httpGet: { path: /healthz, port: ops }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: { path: /healthz, port: ops }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: ops }
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          {{- with $pauseSeconds }}
          lifecycle:
            preStop:
              sleep: { seconds: {{ . }} }
          {{- end }}
          resources:
            {{- toYaml .resources | nindent 12 }}
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
            {{- if $isWorker }}
            - { name: scratch, mountPath: /scratch }
            {{- end }}
            {{- if $kafkaFiles }}
            - { name: kafka-tls, mountPath: /etc/vams/kafka, readOnly: true }
            {{- end }}
            {{- if $.Values.grpc.tlsSecretName }}
            - { name: grpc-tls, mountPath: /etc/vams/grpc, readOnly: true }
            {{- end }}
            {{- with $.Values.extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        {{- include "vams.volumes" $ | nindent 8 }}
        {{- if $isWorker }}
        - name: scratch
          {{- include "vams.scratch" $.Values.jobs.scratch | trim | nindent 10 }}
        {{- end }}
        {{- with $kafkaFiles }}
        - name: kafka-tls
          projected:
            sources:
              {{- range $file, $reference := . }}
              - secret:
                  name: {{ quote .name }}
                  items: [{ key: {{ quote .key }}, path: {{ $file }}.pem }]
              {{- end }}
        {{- end }}
        {{- with $.Values.grpc.tlsSecretName }}
        - name: grpc-tls
          secret: { secretName: {{ quote . }} }
        {{- end }}
{{- end }}
