import standalone, { e2e, shared } from './jest.config.js';

const project = (displayName, pattern) => ({
  ...shared,
  displayName,
  testMatch: [`<rootDir>/${pattern}`],
});

export default {
  ...standalone,
  testTimeout: 180_000,
  // Most of these start servers of their own, and more at once would starve each other.
  maxWorkers: 2,
  projects: [
    project('adapters', 'packages/*/test/**/*.cluster.test.ts'),
    project('cluster', 'test/cluster/**/*.cluster.test.ts'),
    project('chart', 'charts/test/**/*.cluster.test.ts'),
    {
      ...e2e,
      globalSetup: '<rootDir>/e2e/support/start-cluster.js',
      // Every route is tested in both ways to run. Pages and commands differ only in how bytes move.
      testPathIgnorePatterns: [
        '/e2e/web/(?!newcomer)',
        '/e2e/cli/(?!(download|example|plmxml)\\.test)',
        '/e2e/api/(plmxml|templates)\\.test',
      ],
    },
  ],
};
