export default function stop() {
  return globalThis.stopServer();
}
