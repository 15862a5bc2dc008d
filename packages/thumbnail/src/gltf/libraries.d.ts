declare module 'draco3dgltf' {
  export function createDecoderModule(): Promise<unknown>;
}

declare module 'gltf-validator' {
  interface Options {
    /** 0 for all. */
    maxIssues: number;
    ignoredIssues: string[];
    externalResourceFunction(uri: string): Promise<Uint8Array>;
  }
  export interface Issues {
    /** Severity 0 is an error. */
    messages: { code: string; severity: number }[];
    truncated: boolean;
  }
  export function validateBytes(bytes: Uint8Array, options: Options): Promise<{ issues: Issues }>;
}
