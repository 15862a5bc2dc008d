import pLimit from 'p-limit';
import { baseName } from '../../../ui/format.ts';
import { extensionOf } from '../../core/paths.ts';
import type { ViewerPluginProps } from '../../core/types.ts';
import type { OpenModel } from '../scene/Assembly.ts';
import { boundsOf } from '../scene/bounds.ts';
import { partsOf, shapesBelow } from '../scene/parts.ts';
import type { ModelFile, ModelReaders } from '../types.ts';
import { checkContent, sentence, unreadable } from './unreadable.ts';

type Context = Pick<ModelFile, 'source' | 'renderer' | 'signal'> &
  Pick<ViewerPluginProps, 'onProgress'>;

/** Reads the files, a few at a time. One that fails is only a warning, unless all do. */
export async function openModels(
  paths: string[],
  readers: ModelReaders,
  { onProgress, ...context }: Context,
): Promise<{ models: OpenModel[]; warnings: string[] }> {
  const { source, signal } = context;
  const several = paths.length > 1;
  const warnings = new Set<string>();
  let finished = 0;

  async function open(path: string): Promise<OpenModel> {
    const name = baseName(path);
    const [read, bytes] = await Promise.all([
      readers[extensionOf(path)]!(),
      source.read(path, { signal, onProgress: several ? undefined : onProgress }),
    ]);
    if (!several) onProgress(undefined, 'Reading the model');
    const warn = (warning: string): void =>
      void warnings.add(several ? `${name}: ${warning}.` : sentence(warning));
    try {
      checkContent(bytes);
      const model = await read({ ...context, path, bytes, warn });
      const top = partsOf(model, name);
      model.root.updateMatrixWorld(true);
      const { min, max } = boundsOf(shapesBelow([top]));
      if (min.x > max.x) throw new Error('it holds no geometry');
      if (!Number.isFinite(min.distanceTo(max))) throw new Error('its coordinates are not numbers');
      return { ...model, top };
    } catch (cause) {
      throw unreadable(path, cause);
    } finally {
      if (several) onProgress(++finished / paths.length, 'Reading the models');
    }
  }

  const limit = pLimit(3);
  const outcomes = await Promise.allSettled(paths.map((path) => limit(open, path)));
  signal.throwIfAborted();
  const models = outcomes.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []));
  const failures = outcomes.flatMap((each) => (each.status === 'rejected' ? [each.reason] : []));
  if (models.length === 0) throw failures[0];
  return { models, warnings: [...failures.map(({ message }: Error) => message), ...warnings] };
}
