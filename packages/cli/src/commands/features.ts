import type { CommandGroup } from '../command.js';

export const featureCommands: CommandGroup = (program, define) => {
  const group = program.command('features').description("The server's feature flags");
  define(group.command('list').description('List those that are on'), async (_options, context) => {
    const enabled = await context.connect().server.features();
    return {
      json: { total: enabled.length, enabled },
      lines: enabled.length > 0 ? enabled : ['No features are on'],
    };
  });
  define(
    group.command('check').description('Say whether one is on').argument('<name>'),
    async (_options, context) => {
      const name = context.operands[0]!.toUpperCase();
      const enabled = (await context.connect().server.features()).includes(name);
      return {
        json: { feature_name: name, enabled },
        lines: [`${name} is ${enabled ? 'on' : 'off'}`],
      };
    },
  );
};
