import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { spawnContainer } from './container.js';
import { installOnce, runTool } from './install.js';
import { steadyPort } from './ports.js';
import { spawnProcess } from './process.js';
import { launch, type Program } from './program.js';
import {
  listenAddress,
  prepareFolder,
  type Server,
  type ServerOptions,
  startServer,
} from './server.js';

const VERSION = '4.4.0';
const USER = 'vams';

export interface KafkaOptions extends ServerOptions {
  /** Broker properties, which win over ours. */
  properties?: Record<string, string | number>;
  /** Clients must use TLS and SCRAM-SHA-512. */
  secure?: boolean;
}

const ONE_QUICK_NODE = {
  'process.roles': 'broker,controller',
  'node.id': 1,
  'controller.listener.names': 'CONTROLLER',
  'inter.broker.listener.name': 'INTERNAL',
  'log.dirs': 'data',
  'auto.create.topics.enable': 'false',
  'offsets.topic.replication.factor': 1,
  'offsets.topic.num.partitions': 1,
  'group.initial.rebalance.delay.ms': 0,
  // After a kill, the broker cannot register again until its former session has run out.
  'broker.session.timeout.ms': 4000,
  'broker.heartbeat.interval.ms': 500,
};

const JAVA = 'java -Xmx512m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dlog4j2.level=INFO';
const FORMAT = `${JAVA} kafka.tools.StorageTool format --ignore-formatted -c server.properties \
  -t vams-local-cluster-00A --add-scram "SCRAM-SHA-512=[name=${USER},password=$PASSWORD]"`;
const RUN = `exec ${JAVA} kafka.Kafka server.properties`;

export async function startKafka(options: KafkaOptions): Promise<Server> {
  const { folder, secret } = await prepareFolder(options.folder);
  const [port, internal, controller] = [await steadyPort(), await steadyPort(), await steadyPort()];
  const security = options.secure ? await prepareSecurity(folder, secret) : undefined;
  const inside = `INTERNAL://127.0.0.1:${internal},CONTROLLER://127.0.0.1:${controller}`;
  const protocol = security ? 'SASL_SSL' : 'PLAINTEXT';
  const properties = Object.entries({
    ...ONE_QUICK_NODE,
    'controller.quorum.voters': `1@127.0.0.1:${controller}`,
    listeners: `CLIENTS://${listenAddress(options)}:${port},${inside}`,
    'advertised.listeners': `CLIENTS://127.0.0.1:${port},${inside}`,
    'listener.security.protocol.map': `CLIENTS:${protocol},INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT`,
    ...security?.properties,
    ...options.properties,
  }).map(([name, value]) => `${name}=${value}\n`);
  await writeFile(join(folder, 'server.properties'), properties);

  const jars = options.containers ? '/opt/kafka/libs' : await installKafka(folder);
  const spawn = options.containers ? spawnContainer(`apache/kafka:${VERSION}`) : spawnProcess;
  const program: Program = {
    name: 'Kafka',
    folder,
    command: ['sh', '-c', `{ [ -f data/meta.properties ] || ${FORMAT}; } && ${RUN}`],
    environment: { CLASSPATH: `${jars}/*`, PASSWORD: secret },
    ports: [port],
    graceMs: 3000,
    isReady: (log) => log.includes('Kafka Server started'),
  };
  const settings = { VAMS_KAFKA_BROKERS: `127.0.0.1:${port}`, ...security?.settings };
  return startServer(settings, () => launch(program, spawn));
}

async function prepareSecurity(
  folder: string,
  password: string,
): Promise<Record<'properties' | 'settings', Record<string, string>>> {
  const keystore = join(folder, 'keystore.pem');
  if (!existsSync(keystore)) {
    const request = `-x509 -newkey rsa:2048 -nodes -days 3650 -keyout key.pem -out certificate.pem
      -subj /CN=kafka -addext subjectAltName=IP:127.0.0.1`;
    const advice = "Install OpenSSL, which makes Kafka's certificate.";
    await runTool(['openssl', 'req', ...request.split(/\s+/)], { cwd: folder, advice });
    const parts = ['key.pem', 'certificate.pem'].map((name) => readFile(join(folder, name)));
    await writeFile(keystore, await Promise.all(parts), { mode: 0o600 });
  }
  return {
    properties: {
      'ssl.keystore.type': 'PEM',
      'ssl.keystore.location': 'keystore.pem',
      'sasl.enabled.mechanisms': 'SCRAM-SHA-512',
      'listener.name.clients.scram-sha-512.sasl.jaas.config':
        'org.apache.kafka.common.security.scram.ScramLoginModule required;',
    },
    settings: {
      VAMS_KAFKA_TLS: 'true',
      VAMS_KAFKA_CA_FILE: join(folder, 'certificate.pem'),
      VAMS_KAFKA_SASL_MECHANISM: 'scram-sha-512',
      VAMS_KAFKA_USERNAME: USER,
      VAMS_KAFKA_PASSWORD: password,
    },
  };
}

const POM = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>vams</groupId><artifactId>kafka</artifactId><version>0</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.kafka</groupId><artifactId>kafka_2.13</artifactId>
      <version>${VERSION}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId><artifactId>slf4j-simple</artifactId><version>1.7.36</version>
    </dependency>
  </dependencies>
</project>`;

/** Gives the folder of the jars. */
async function installKafka(cwd: string): Promise<string> {
  const advice = 'Kafka needs Java 17 or later and Maven: install them, or use --containers.';
  await runTool(['java', '-version'], { cwd, advice });
  return installOnce(`kafka-${VERSION}`, async (draft) => {
    await writeFile(join(draft, 'pom.xml'), POM);
    const copyJars = ['dependency:copy-dependencies', `-DoutputDirectory=${draft}`];
    await runTool(['mvn', '--batch-mode', '--quiet', ...copyJars], { cwd: draft, advice });
  });
}
