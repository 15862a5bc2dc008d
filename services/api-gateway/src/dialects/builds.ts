import type * as wire from '@vams/api';
import {
  BuildChangeKind,
  type BuildOptions,
  type CheckBuildResponse,
  fromWord,
  MeshUnit,
  toWord,
  UpAxis,
} from '@vams/contracts';

export function fromBuildOptions(body: wire.BuildOptions): BuildOptions {
  return {
    allowMissing: body.allowMissing,
    onlyPrimaryFiles: body.onlyPrimaryFiles,
    meshUnit: fromWord(MeshUnit, body.meshUnit),
    upAxis: fromWord(UpAxis, body.upAxis),
  };
}

export function toBuildChanges(check: CheckBuildResponse): wire.BuildChanges {
  const { changes, obstacles } = check;
  return {
    upToDate: changes.length === 0,
    changes: changes.map((change) => ({
      kind: toWord(BuildChangeKind, change.kind),
      message: change.message,
      ...change.asset,
      assetName: change.assetName,
      key: change.path,
      currentKey: change.currentPath,
      currentVersionId: change.currentVersionId,
      link: change.child && { ...change.child, alias: change.alias },
    })),
    rebuildable: obstacles.length === 0,
    obstacles,
    totalAssets: check.assetCount,
    totalFiles: check.fileCount,
  };
}
