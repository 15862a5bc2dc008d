declare module 'occt-import-js' {
  /** Linear, because Open CASCADE has already converted the file's sRGB. */
  type Color = [number, number, number];

  export interface OcctMesh {
    name: string;
    color?: Color;
    /** Ranges of triangles, with `last` included. */
    brep_faces: { first: number; last: number; color: Color | null }[];
    attributes: { position: { array: number[] }; normal?: { array: number[] } };
    index: { array: number[] };
  }

  export interface OcctNode {
    name: string;
    meshes: number[];
    children: OcctNode[];
  }

  export type OcctResult =
    { success: false } | { success: true; root: OcctNode; meshes: OcctMesh[] };

  export default function load(options: {
    print(line: string): void;
    printErr(line: string): void;
  }): Promise<{ ReadFile(format: string, bytes: Uint8Array, options: object): OcctResult }>;
}
