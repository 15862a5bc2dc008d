{{- if .Values.keda.enabled }}
{{- $worker := list . "industry-worker" }}
{{- $kafka := .Values.kafka }}
{{- $mechanisms := dict "" "none" "plain" "plaintext" "scram-sha-256" "scram_sha256" "scram-sha-512" "scram_sha512" }}
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "vams.metadata" $worker | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ include "vams.componentName" $worker }}
  minReplicaCount: {{ .Values.keda.minReplicas }}
  maxReplicaCount: {{ .Values.keda.maxReplicas }}
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        scaleDown:
          stabilizationWindowSeconds: {{ .Values.keda.scaleDownSeconds }}
  triggers:
    - type: kafka
      metadata:
        bootstrapServers: {{ include "vams.kafkaBrokers" . | quote }}
        topic: {{ $kafka.prefix }}vams.jobs.queued
        consumerGroup: {{ $kafka.prefix }}vams.industry-worker
        lagThreshold: {{ .Values.keda.waitingJobsPerWorker | quote }}
        offsetResetPolicy: earliest
        {{- /* A worker takes any waiting job, so one without a partition is of use too. */}}
        allowIdleConsumers: "true"
        tls: {{ ternary "enable" "disable" $kafka.tls.enabled }}
        sasl: {{ get $mechanisms $kafka.sasl.mechanism }}
      {{- if include "vams.kedaSecrets" . | fromYaml }}
      authenticationRef:
        name: {{ include "vams.componentName" $worker }}
      {{- end }}
{{- end }}
