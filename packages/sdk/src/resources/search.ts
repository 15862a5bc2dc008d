import { Resource } from './resource.js';

export class Search extends Resource {}
