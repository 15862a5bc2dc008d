import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '#test/eventually';
import { steadyPort } from '../../../packages/local-cluster/src/servers/index.js';
import { CLUSTER_ADDRESS, componentOf } from './release.js';

/**
 * Does with processes what Kubernetes would do with a release's pods. Commands and variables are
 * the chart's; only hosts, ports and mount paths are changed.
 */
export class Loopback {
  #running = [];

  /**
   * `image` holds bin/node and app/, `secrets` maps the names of Secrets to their keys and texts,
   * and `ports` maps "component:port" to where a server already listens.
   */
  constructor(release, { image, volumes, secrets, ports = {} }) {
    Object.assign(this, { release, image, volumes, secrets, ports });
  }

  /** Starts the pod of every Deployment, and waits until each passes its probes. */
  async deploy() {
    const pods = this.release.all('Deployment').map(({ spec }) => spec.template);
    for (const pod of pods) {
      for (const { containerPort } of pod.spec.containers[0].ports) {
        this.ports[`${componentOf(pod)}:${containerPort}`] = await steadyPort();
      }
    }
    await Promise.all(
      pods.map(async (pod) => {
        for (const container of pod.spec.initContainers ?? []) await this.complete(pod, container);
        const { ended } = this.#start(pod, pod.spec.containers[0]);
        const endedEarly = ended.then(({ output }) => Promise.reject(new Error(output)));
        await Promise.race([this.#passProbes(pod), endedEarly]);
      }),
    );
  }

  /** Runs a container to its end, and throws its output if it fails. */
  async complete(pod, container = pod.spec.containers[0]) {
    const { status, output } = await this.#start(pod, container).ended;
    if (status !== 0) throw new Error(`${container.name} ended with ${status}:\n${output}`);
  }

  /** Signals every process that still runs, and gives their exit codes. */
  async stop(signal) {
    const running = this.#running.filter(({ child }) => child.exitCode === null);
    for (const { child } of running) child.kill(signal);
    return Promise.all(running.map(({ ended }) => ended.then(({ status }) => status)));
  }

  url(component, portName) {
    const { ports } = this.release.pod(component).spec.containers[0];
    const { containerPort } = ports.find(({ name }) => name === portName);
    return `http://127.0.0.1:${this.ports[`${component}:${containerPort}`]}`;
  }

  async #passProbes(pod) {
    const { startupProbe, readinessProbe, livenessProbe } = pod.spec.containers[0];
    for (const { httpGet } of [startupProbe, readinessProbe, livenessProbe]) {
      const probe = async () => {
        const response = await fetch(this.url(componentOf(pod), httpGet.port) + httpGet.path);
        const body = await response.text();
        if (!response.ok) throw new Error(`${componentOf(pod)}${httpGet.path}: ${body}`);
      };
      await eventually(probe, { withinMs: 90_000, everyMs: 250 });
    }
  }

  #start(pod, container) {
    const mounts = (container.volumeMounts ?? []).map(({ name, mountPath }) => {
      const volume = pod.spec.volumes.find((each) => each.name === name);
      return [mountPath, this.#mount(volume)];
    });
    const localize = (text) => {
      const [path, folder] = mounts.find(([mountPath]) => text.startsWith(mountPath)) ?? [];
      return path ? folder + text.slice(path.length) : this.#onLoopback(text, componentOf(pod));
    };
    // Without a mount on /tmp, the temporary folder is as read-only as the rest of the image.
    const TMPDIR = Object.fromEntries(mounts)['/tmp'] ?? this.image;
    const env = { PATH: join(this.image, 'bin'), NODE_ENV: 'production', TMPDIR };
    for (const { name, value, valueFrom } of container.env) {
      env[name] = valueFrom
        ? this.#secret(valueFrom.secretKeyRef.name, valueFrom.secretKeyRef.key)
        : localize(value).replaceAll(/\$\((\w+)\)/g, (written, earlier) => env[earlier] ?? written);
    }

    const [program, ...args] = [...container.command, ...container.args].map(localize);
    const { runAsUser: uid, runAsGroup: gid } = pod.spec.securityContext;
    const account = process.getuid() === 0 ? { uid, gid } : {};
    const child = spawn(program, args, { cwd: join(this.image, 'app'), env, ...account });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (output += text));
    const ended = once(child, 'close').then(([status]) => ({ status, output }));
    this.#running.push({ child, ended });
    return { ended };
  }

  #onLoopback(text, ownComponent) {
    if (text === '0.0.0.0') return '127.0.0.1';
    const ownPort = this.ports[`${ownComponent}:${text}`];
    if (ownPort) return String(ownPort);
    return text.replaceAll(CLUSTER_ADDRESS, (address) => {
      const { component, port } = this.release.follow(address);
      return `127.0.0.1:${this.ports[`${component}:${port}`]}`;
    });
  }

  #mount({ emptyDir, secret, projected }) {
    mkdirSync(this.volumes, { recursive: true });
    const folder = mkdtempSync(join(this.volumes, 'volume-'));
    chmodSync(folder, emptyDir ? 0o777 : 0o755);
    for (const [key, text] of Object.entries(secret ? this.secrets[secret.secretName] : {})) {
      writeFileSync(join(folder, key), text);
    }
    for (const { secret: source } of projected?.sources ?? []) {
      for (const { key, path } of source.items) {
        writeFileSync(join(folder, path), this.#secret(source.name, key));
      }
    }
    return folder;
  }

  #secret(name, key) {
    const text = this.secrets[name]?.[key];
    if (text === undefined) throw new Error(`There is no key ${key} in a Secret ${name}`);
    return text;
  }
}
