export { DynamicViewer } from './components/DynamicViewer.tsx';
export type { DynamicViewerProps } from './components/props.ts';
export type { ViewerFile, ViewerMode, ViewerPluginProps } from './core/types.ts';
