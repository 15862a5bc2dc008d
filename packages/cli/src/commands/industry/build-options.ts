import type { BuildOptions, MeshUnit, UpAxis } from '@vams/sdk';
import { type Command, Option } from 'commander';

const UNITS: MeshUnit[] = ['m', 'cm', 'mm', 'in', 'ft'];
const AXES: UpAxis[] = ['y', 'z'];

export interface BuildFlags {
  allowMissing?: boolean;
  includeOnlyPrimaryTypeFiles?: boolean;
  meshUnit?: MeshUnit;
  upAxis?: UpAxis;
}

export function withBuildFlags(command: Command): Command {
  return command
    .option('--allow-missing', 'Warn of a part without geometry, instead of failing')
    .option('--include-only-primary-type-files', 'Use only the files that have a primary type')
    .addOption(
      new Option('--mesh-unit <unit>', 'The unit of OBJ, STL and PLY files, if not m').choices(
        UNITS,
      ),
    )
    .addOption(
      new Option('--up-axis <axis>', "With z, turn the result to stand on glTF's Y").choices(AXES),
    );
}

export function toBuildOptions(flags: BuildFlags): Partial<BuildOptions> {
  const { allowMissing, includeOnlyPrimaryTypeFiles: onlyPrimaryFiles, meshUnit, upAxis } = flags;
  return { allowMissing, onlyPrimaryFiles, meshUnit, upAxis };
}
