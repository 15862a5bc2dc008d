declare module 'three/addons/loaders/usd/*' {
  import type { Group, LoadingManager } from 'three';

  export interface Layer {
    specsByPath: Record<string, { fields: Record<string, unknown> }>;
  }

  export class USDAParser {
    parseData(text: string): Layer;
  }

  export interface ValueRep {
    typeEnum: number;
    getInlinedValue(): number;
  }

  export class USDCParser {
    buffer: ArrayBuffer;
    version: { minor: number };
    sections: Record<string, { start: number }>;
    tokens: string[];
    strings: number[];
    paths: (string | undefined)[];
    reader: { position: number } & Record<`readUint${8 | 32 | 64}`, () => number>;
    _readPaths(): void;
    _readInlinedValue(value: ValueRep): unknown;
    _readScalarValue(type: number): unknown;
    parseData(buffer: ArrayBuffer): Layer;
  }

  export class USDComposer {
    constructor(manager: LoadingManager);
    compose(
      layer: Layer,
      assets: Record<string, Layer | Uint8Array>,
      variants: object,
      basePath: string,
    ): Group;
  }
}
