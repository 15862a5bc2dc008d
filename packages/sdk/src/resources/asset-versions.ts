import { Resource } from './resource.js';

export class AssetVersions extends Resource {}
