import { InProcessCalls } from '../src/index.js';
import { callsContract } from './contracts/calls.js';

callsContract(async (definition, implementation, logger) => {
  const calls = new InProcessCalls(logger);
  calls.serve(definition, implementation);
  return calls;
});
