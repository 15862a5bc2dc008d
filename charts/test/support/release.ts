import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseAllDocuments } from 'yaml';
import { helm } from './tools.js';

export const CHART = fileURLToPath(new URL('../../vams', import.meta.url));
export const NAMESPACE = 'design';
export const SERVICES = ['api-gateway', 'audit', 'auth', 'files', 'industry-worker', 'uploads'];

export const componentOf = ({ metadata }) => metadata.labels['app.kubernetes.io/component'];
export const podOf = (workload) => workload.spec.template ?? workload;
export const containersOf = ({ spec }) => [...(spec.initContainers ?? []), ...spec.containers];
export const selects = (labels, { metadata }) =>
  Object.entries(labels).every(([name, value]) => metadata.labels[name] === value);

/** The objects that Helm makes of the chart. */
export class Release {
  /** `files` are values files in the chart's folder, and `values` win over them. */
  constructor({ files = [], ...values }, { name = 'vams', chart = CHART } = {}) {
    const options = files.flatMap((file) => ['--values', join(chart, file)]);
    const output = helm(['template', name, chart, '--namespace', NAMESPACE, ...options], values);
    // Kubernetes reads YAML 1.1, in which a bare `yes` is not text.
    this.objects = parseAllDocuments(output, { version: '1.1' }).flatMap((document) => {
      if (document.errors.length > 0) throw document.errors[0];
      return document.toJS() ?? [];
    });
  }

  all(...kinds) {
    return this.objects.filter(({ kind }) => kinds.includes(kind));
  }

  find(kind, component) {
    return this.all(kind).find((object) => componentOf(object) === component);
  }

  get pods() {
    return this.all('Deployment', 'StatefulSet', 'Job', 'Pod').map(podOf);
  }

  pod(component) {
    return this.pods.find((pod) => componentOf(pod) === component);
  }

  /** The variables of a pod's main container: each a text, or the {name, key} of a Secret. */
  env(component) {
    const { env } = this.pod(component).spec.containers[0];
    return Object.fromEntries(
      env.map(({ name, value, valueFrom }) => [name, value ?? valueFrom.secretKeyRef]),
    );
  }

  /** The keys and texts of the generated Secret. */
  get generated() {
    const { data } = this.find('Secret', 'generated');
    return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, atob(value)]));
  }

  /** Follows `name.namespace.svc:port` through its Service to a component and a port of its pod. */
  follow(address) {
    const [, name, port] = new RegExp(`^([\\w-]+)\\.${NAMESPACE}\\.svc:(\\d+)$`).exec(address);
    const { spec } = this.all('Service').find(({ metadata }) => metadata.name === name);
    const { targetPort } = spec.ports.find((each) => each.port === Number(port));
    const [pod, ...others] = this.pods.filter((each) => selects(spec.selector, each));
    if (others.length > 0) throw new Error(`${name} selects more than one kind of pod`);
    const { containerPort } = pod.spec.containers[0].ports.find((each) => each.name === targetPort);
    if (spec.clusterIP === 'None' && containerPort !== Number(port)) {
      throw new Error(`${name} is headless, and so cannot map port ${port} to ${containerPort}`);
    }
    return { component: componentOf(pod), port: containerPort };
  }
}

export const CLUSTER_ADDRESS = /[\w.-]+\.svc:\d+/g;
