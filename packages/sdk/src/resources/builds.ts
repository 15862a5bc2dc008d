import { Resource } from './resource.js';

export class Builds extends Resource {}
