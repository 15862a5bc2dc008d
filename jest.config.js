import { fileURLToPath } from 'node:url';

export const shared = {
  rootDir: fileURLToPath(new URL('.', import.meta.url)),
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: {
    '^@vams/([^/]+)$': ['<rootDir>/packages/$1/src/index.ts', '<rootDir>/services/$1/src/index.ts'],
    '^#test/(.+)$': '<rootDir>/test/$1',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2024',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
  },
};

export const e2e = {
  ...shared,
  displayName: 'e2e',
  testMatch: ['<rootDir>/e2e/**/*.test.ts'],
  globalSetup: '<rootDir>/e2e/support/start-standalone.js',
  globalTeardown: '<rootDir>/e2e/support/stop-server.js',
};

export default {
  testTimeout: 60_000,
  // Jest would leave one core free, but these tests spend much of their time waiting.
  maxWorkers: '100%',
  testSequencer: fileURLToPath(new URL('test/sequencer.js', import.meta.url)),
  reporters: ['default', '<rootDir>/test/summary-reporter.js'],
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['<rootDir>/{packages/*/,services/*/,web/,}test/**/*.test.ts'],
      testPathIgnorePatterns: ['\\.(db|cluster)\\.test\\.ts$'],
    },
    {
      ...shared,
      displayName: 'database',
      testMatch: ['<rootDir>/{packages/*/,services/*/,}test/**/*.db.test.ts'],
      globalSetup: '<rootDir>/test/start-postgres.js',
      globalTeardown: '<rootDir>/test/stop-postgres.js',
    },
    e2e,
  ],
};
