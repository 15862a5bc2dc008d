import { createWriteStream } from 'node:fs';
import { userInfo } from 'node:os';
import type { Spawn } from './program.js';

/**
 * Runs a program in an image, as our own user, with its folder and ports where they are on the
 * host, so that one configuration serves both ways. Testcontainers' reaper removes the container
 * if we are killed.
 */
export function spawnContainer(image: string): Spawn {
  return async ({ command, environment = {}, folder, ports, graceMs }, logFile) => {
    const { GenericContainer, getContainerRuntimeClient, Wait } = await import('testcontainers');

    class LoopbackContainer extends GenericContainer {
      /** The library would publish on every interface. */
      protected override async beforeContainerCreated(): Promise<void> {
        this.hostConfig.PortBindings = Object.fromEntries(
          ports.map((port) => [`${port}/tcp`, [{ HostIp: '127.0.0.1', HostPort: String(port) }]]),
        );
      }
    }

    const { uid, gid } = userInfo();
    const started = await new LoopbackContainer(image)
      .withEntrypoint(command.slice(0, 1))
      .withCommand(command.slice(1))
      .withEnvironment(environment)
      .withUser(`${uid}:${gid}`)
      .withBindMounts([{ source: folder, target: folder }])
      .withWorkingDir(folder)
      .withExposedPorts(...ports.map((port) => ({ container: port, host: port })))
      .withLogConsumer((log) => log.pipe(createWriteStream(logFile, { flags: 'a' })))
      // The program has its own test of readiness.
      .withWaitStrategy(Wait.forAll([]))
      .start();
    const container = (await getContainerRuntimeClient()).container.getById(started.getId());
    return {
      ended: container.wait().catch(() => {}),
      freeze: () => container.pause(),
      thaw: () => container.unpause(),
      kill: () => container.remove({ force: true, v: true }),
      async stop() {
        await started.stop({ timeout: graceMs });
      },
    };
  };
}
