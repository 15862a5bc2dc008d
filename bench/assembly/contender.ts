// Runs one contender in a process of its own, and prints what that process used.
const [module, folder, output, size] = process.argv.slice(2);
const { run } = await import(`./${module}.ts`);
await run(folder, output, JSON.parse(size!));
console.log(JSON.stringify(process.resourceUsage()));
