import type { ModelViewerElement } from '@google/model-viewer';
import { NativeSelect, Slider } from '@mantine/core';
import { Pause, Play, Rotate3d, ScanSearch, View } from 'lucide-react';
import { type ReactNode, useReducer, useRef } from 'react';
import type { ViewerPluginProps } from '../../core/types.ts';
import { useLoad } from '../../core/useLoad.ts';
import { Warnings } from '../../model/controls/Warnings.tsx';
import { checkContent, sentence, unreadable } from '../../model/reading/unreadable.ts';
import { ToolButton, ToolDivider } from '../../ui/ToolButton.tsx';
import { ViewerLayout } from '../../ui/ViewerLayout.tsx';
import { showProduct } from './element.ts';
import classes from './ProductViewer.module.css';

const FIRST_ORBIT = '30deg 72deg 120%';

export default function ProductViewerComponent(props: ViewerPluginProps): ReactNode {
  const { assetKey: path, source, onProgress } = props;
  const host = useRef<HTMLDivElement>(null);
  const shown = useLoad(async (signal) => {
    const bytes = await source.read(path, { signal, onProgress });
    const warnings: string[] = [];
    const warn = (warning: string): void => void warnings.push(sentence(warning));
    try {
      checkContent(bytes);
      const product = await showProduct(
        host.current!,
        { path, bytes, source, signal, warn },
        {
          alt: 'The product in 3D',
          loading: 'eager',
          cameraControls: true,
          cameraOrbit: FIRST_ORBIT,
          maxCameraOrbit: 'auto auto 300%',
          interactionPrompt: 'none',
          shadowIntensity: 1,
          exposure: 0.9,
          autoplay: !matchMedia('(prefers-reduced-motion)').matches,
          ar: true,
          // Not Scene Viewer, an app that would have to fetch the file without being signed in.
          arModes: 'webxr quick-look',
        },
      );
      props.onReady();
      return { product, warnings };
    } catch (cause) {
      throw unreadable(path, cause);
    }
  }, props.onError);
  return (
    <ViewerLayout
      toolbar={<>{shown && <Controls product={shown.product} />}</>}
      notice={shown?.warnings[0] && <Warnings warnings={shown.warnings} />}
    >
      <div ref={host} className={classes.host} />
    </ViewerLayout>
  );
}

/** The element holds the state. */
function Controls({ product }: { product: ModelViewerElement }): ReactNode {
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  const set = (settings: Partial<ModelViewerElement>): void => {
    Object.assign(product, settings);
    refresh();
  };
  const { availableVariants: variants, paused, autoRotate, canActivateAR } = product;
  return (
    <>
      <ToolButton
        icon={ScanSearch}
        label="Fit"
        onClick={() => {
          product.resetTurntableRotation();
          set({ cameraOrbit: FIRST_ORBIT, cameraTarget: 'auto auto auto', fieldOfView: 'auto' });
        }}
      />
      <ToolButton
        icon={Rotate3d}
        label="Turntable"
        active={autoRotate}
        onClick={() => set({ autoRotate: !autoRotate, autoRotateDelay: 0 })}
      />
      {product.availableAnimations.length > 0 && (
        <ToolButton
          icon={paused ? Play : Pause}
          label={paused ? 'Play' : 'Pause'}
          onClick={() => {
            product[paused ? 'play' : 'pause']();
            refresh();
          }}
        />
      )}
      <ToolButton
        icon={View}
        label={canActivateAR ? 'View in your room' : 'This device has no augmented reality'}
        aria-disabled={!canActivateAR}
        onClick={() => void (canActivateAR && product.activateAR())}
      />
      <ToolDivider />
      <Slider
        size="sm"
        w={110}
        mx={8}
        thumbLabel="Brightness"
        label={(exposure) => `Brightness ${Math.round(exposure * 100)}%`}
        min={0.2}
        max={2}
        step={0.1}
        value={product.exposure}
        onChange={(exposure) => set({ exposure })}
      />
      {variants.length > 0 && (
        <NativeSelect
          size="xs"
          ml={8}
          aria-label="Variant"
          data={[{ value: '', label: 'Default variant' }, ...variants]}
          onChange={({ target }) => set({ variantName: target.value || null })}
        />
      )}
    </>
  );
}
