import { shared } from './jest.config.js';

export default {
  testTimeout: 120_000,
  reporters: ['default', '<rootDir>/test/summary-reporter.js'],
  projects: [
    {
      ...shared,
      displayName: 'adapters',
      testMatch: ['<rootDir>/packages/*/test/**/*.cluster.test.ts'],
    },
  ],
};
