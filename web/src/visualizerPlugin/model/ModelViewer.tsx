import type { ReactNode } from 'react';
import type { ViewerPluginProps } from '../core/types.ts';
import { onAbort, useLoad } from '../core/useLoad.ts';
import { Workbench } from './controls/Workbench.tsx';
import { openModels } from './reading/openModels.ts';
import { Painter } from './scene/Painter.ts';
import { Stage } from './scene/Stage.ts';
import type { ModelReaders } from './types.ts';

/** The scene and the tools that the viewers of models share. Each brings its own readers. */
export function ModelViewer(props: ViewerPluginProps & { readers: ModelReaders }): ReactNode {
  const { assetKey, multiFileKeys = [assetKey], readers, source, onProgress } = props;
  const opened = useLoad(async (signal) => {
    const painter = new Painter();
    onAbort(signal, () => painter.dispose());
    const context = { source, signal, onProgress, renderer: painter.renderer };
    const { models, warnings } = await openModels(multiFileKeys, readers, context);
    const stage = new Stage(painter, models);
    onAbort(signal, () => stage.dispose());
    const stop = stage.onFrame(() => {
      stop();
      props.onReady();
    });
    return { stage, warnings };
  }, props.onError);
  return opened && <Workbench {...opened} />;
}
