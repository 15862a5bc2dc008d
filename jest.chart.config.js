import { shared } from './jest.config.js';

export default {
  ...shared,
  displayName: 'chart',
  testMatch: ['<rootDir>/charts/test/*.cluster.test.ts'],
  testTimeout: 120_000,
  reporters: ['default', '<rootDir>/test/summary-reporter.js'],
};
