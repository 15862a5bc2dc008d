import { expose } from 'comlink';
import { highlight } from './highlight.ts';

expose(highlight);
