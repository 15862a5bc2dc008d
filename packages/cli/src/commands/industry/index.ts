import type { CommandGroup } from '../../command.js';
import { bomAssembleCommand } from './bomassemble.js';
import { buildCommands } from './builds.js';
import { glbAssetCombineCommand } from './glbassetcombine.js';
import { plmXmlImportCommand } from './plmxml-import.js';

export const industryCommands: CommandGroup = (program, define) => {
  const industry = program.command('industry').description('Assemble products from their parts');
  const engineering = industry.command('engineering').description('Work with engineering data');
  bomAssembleCommand(
    engineering.command('bom').description('Work with bills of materials'),
    define,
  );
  const plm = engineering.command('plm').description('Work with product lifecycle data');
  plmXmlImportCommand(plm.command('plmxml').description('Work with PLM XML exports'), define);
  glbAssetCombineCommand(industry.command('spatial').description('Work with 3D models'), define);
  buildCommands(industry.command('build').description('Check and repeat earlier builds'), define);
};
