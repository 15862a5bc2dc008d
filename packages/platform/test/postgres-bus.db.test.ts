import { createDatabase } from '#test/database';
import { PostgresBus } from '../src/index.js';
import { busContract } from './contracts/bus.js';
import { quiet } from './support.js';

const url = await createDatabase();

busContract(() => PostgresBus.open(url, quiet));
