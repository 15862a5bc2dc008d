import { Resource } from './resource.js';

export class PlmXml extends Resource {}
