import type { FileEntry } from '@vams/sdk';

/** From what best stands for an asset. A model comes before its textures, and those before notes. */
const KINDS = [
  /\/tileset\.json$/,
  /\.(glb|gltf)$/,
  /\.(usdz|fbx|obj|dae|3mf|3ds|3dm|stl|ply|wrl|amf|off|step|stp|iges|igs|brep|ifc)$/,
  /\.(splat|ksplat|spz|sog|e57|las|laz|pcd)$/,
  /\/manifest\.json$/,
  /\.(mp4|webm|mov|m4v|pdf|html?)$/,
  /\.(png|jpe?g|webp|avif|gif|svg|mp3|wav|ogg|flac|m4a)$/,
  /\/readme(\.\w+)?$/,
  /\.(md|txt|json|xml|csv|ya?ml)$/,
];

/** The file to open when the address names none. */
export function defaultFile(entries: FileEntry[]): FileEntry | undefined {
  let best: { entry: FileEntry; rank: number[] } | undefined;
  for (const entry of entries) {
    if (entry.isFolder || entry.isArchived) continue;
    const rank = rankOf(entry);
    const differs = best ? rank.findIndex((value, at) => value !== best!.rank[at]) : 0;
    if (!best || (differs >= 0 && rank[differs]! < best.rank[differs]!)) best = { entry, rank };
  }
  return best?.entry;
}

/** Lower is better: what the user marked, then the kind, the nearest to the top, the largest. */
function rankOf({ key, primaryType, size }: FileEntry): number[] {
  const path = key.toLowerCase();
  const kind = KINDS.findIndex((pattern) => pattern.test(path));
  const marked = primaryType === 'primary' ? 0 : primaryType ? 1 : 2;
  return [marked, kind < 0 ? KINDS.length : kind, path.split('/').length, -size];
}
