import {
  Box,
  File,
  FileArchive,
  FileCode,
  FileSpreadsheet,
  FileText,
  Film,
  Grip,
  Image,
  type LucideIcon,
  Music,
  Ruler,
} from 'lucide-react';

export interface FileKind {
  Icon: LucideIcon;
  /** One of the theme's. */
  color: string;
}

const KINDS: [LucideIcon, string, string][] = [
  [Box, 'blue', 'glb gltf obj fbx stl ply dae 3ds 3mf usd usda usdc usdz wrl vrml amf 3dm vox'],
  [Ruler, 'indigo', 'step stp iges igs brep jt ifc dwg dxf sldprt sldasm catpart prt ipt x_t'],
  [Grip, 'teal', 'e57 las laz pcd xyz splat spz sog'],
  [Image, 'grape', 'png jpg jpeg gif svg webp avif bmp tif tiff hdr exr ktx2'],
  [Film, 'pink', 'mp4 webm mov avi mkv m4v'],
  [Music, 'orange', 'mp3 wav ogg aac flac m4a'],
  [FileText, 'red', 'pdf doc docx'],
  [FileText, 'gray', 'txt md log'],
  [FileSpreadsheet, 'green', 'csv tsv xls xlsx'],
  [FileCode, 'yellow', 'json xml plmxml html htm yaml yml toml ini js ts py mtl'],
  [FileArchive, 'gray', 'zip gz tar 7z'],
];

const BY_EXTENSION = new Map(
  KINDS.flatMap(([Icon, color, extensions]) =>
    extensions.split(' ').map((extension) => [extension, { Icon, color }] as const),
  ),
);

/** How a file is pictured, given its path or its extension. */
export function fileKindOf(path: string): FileKind {
  return BY_EXTENSION.get(path.split('.').at(-1)!.toLowerCase()) ?? { Icon: File, color: 'gray' };
}
