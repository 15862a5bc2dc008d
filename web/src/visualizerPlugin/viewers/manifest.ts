/** From each `componentPath` in viewerConfig.json to its file in this folder. */
export const VIEWER_COMPONENTS = {
  './viewers/ThreeJsViewerPlugin/ThreeJsViewerComponent':
    'ThreeJsViewerPlugin/ThreeJsViewerComponent',
  './viewers/PreviewViewerPlugin/PreviewViewerComponent':
    'PreviewViewerPlugin/PreviewViewerComponent',
} as const;

/** The same for each `dependencyManager`. */
export const DEPENDENCY_MANAGERS = {} as const;
