import Sequencer from '@jest/test-sequencer';

const startsServers = ({ path }) => Number(/standalone.test|faults\.cluster/.test(path));

/** Without past timings Jest goes by size, and would leave these short, slow files to run last and alone. */
export default class SlowFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => startsServers(b) - startsServers(a));
  }
}
