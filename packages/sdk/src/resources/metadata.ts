import { Resource } from './resource.js';

export class Metadata extends Resource {}

export class MetadataSchemas extends Resource {}
