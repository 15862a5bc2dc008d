import { expose } from 'comlink';
import { TableServer } from './tableServer.ts';

expose(new TableServer());
