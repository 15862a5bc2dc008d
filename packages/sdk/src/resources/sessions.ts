import { Resource } from './resource.js';

export class Sessions extends Resource {}
