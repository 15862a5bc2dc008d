import { Resource } from './resource.js';

export class Links extends Resource {}
