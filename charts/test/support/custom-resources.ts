import { z } from 'zod';

const object = z.strictObject;
const text = z.string().min(1);
const labels = z.record(text, text);

const resource = (apiVersion, spec) =>
  object({
    apiVersion: z.literal(apiVersion),
    kind: text,
    metadata: object({ name: text, namespace: text, labels }),
    spec: object(spec),
  });

/** KEDA's definition takes any text here; these are the names that its Kafka scaler reads. */
const kafkaTrigger = object({
  bootstrapServers: text,
  topic: text,
  consumerGroup: text,
  lagThreshold: z.string().regex(/^[1-9]\d*$/),
  offsetResetPolicy: z.enum(['earliest', 'latest']),
  allowIdleConsumers: z.enum(['true', 'false']),
  tls: z.enum(['enable', 'disable']),
  sasl: z.enum(['none', 'plaintext', 'scram_sha256', 'scram_sha512']),
});

/** The fields that we use of other projects' resources, for which Kubernetes has no schema. */
export const CUSTOM_RESOURCES = {
  ScaledObject: resource('keda.sh/v1alpha1', {
    scaleTargetRef: object({ name: text }),
    minReplicaCount: z.int32().min(0),
    maxReplicaCount: z.int32().min(1),
    advanced: object({
      horizontalPodAutoscalerConfig: object({
        behavior: object({ scaleDown: object({ stabilizationWindowSeconds: z.int32() }) }),
      }),
    }),
    triggers: z.array(
      object({
        type: z.literal('kafka'),
        metadata: kafkaTrigger,
        authenticationRef: object({ name: text }).optional(),
      }),
    ),
  }),
  TriggerAuthentication: resource('keda.sh/v1alpha1', {
    secretTargetRef: z.array(
      object({
        parameter: z.enum(['ca', 'cert', 'key', 'username', 'password']),
        name: text,
        key: text,
      }),
    ),
  }),
  PodMonitor: resource('monitoring.coreos.com/v1', {
    jobLabel: text,
    selector: object({ matchLabels: labels }),
    podMetricsEndpoints: z.array(
      object({ port: text, path: text, interval: z.string().regex(/^\d+[smh]$/) }),
    ),
  }),
};
