import { Resource } from './resource.js';

export class Tags extends Resource {}

export class TagTypes extends Resource {}
