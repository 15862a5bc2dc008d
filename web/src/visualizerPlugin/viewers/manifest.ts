/** From each `componentPath` in viewerConfig.json to its file in this folder. */
export const VIEWER_COMPONENTS = {
  './viewers/ProductViewerPlugin/ProductViewerComponent':
    'ProductViewerPlugin/ProductViewerComponent',
  './viewers/Online3dViewerPlugin/Online3dViewerComponent':
    'Online3dViewerPlugin/Online3dViewerComponent',
  './viewers/PointCloudViewerPlugin/PointCloudViewerComponent':
    'PointCloudViewerPlugin/PointCloudViewerComponent',
  './viewers/SiteViewerPlugin/SiteViewerComponent': 'SiteViewerPlugin/SiteViewerComponent',
  './viewers/IfcViewerPlugin/IfcViewerComponent': 'IfcViewerPlugin/IfcViewerComponent',
  './viewers/UsdViewerPlugin/UsdViewerComponent': 'UsdViewerPlugin/UsdViewerComponent',
  './viewers/ThreeJsViewerPlugin/ThreeJsViewerComponent':
    'ThreeJsViewerPlugin/ThreeJsViewerComponent',
  './viewers/BabylonSplatViewerPlugin/BabylonSplatViewerComponent':
    'BabylonSplatViewerPlugin/BabylonSplatViewerComponent',
  './viewers/PlayCanvasSplatViewerPlugin/PlayCanvasSplatViewerComponent':
    'PlayCanvasSplatViewerPlugin/PlayCanvasSplatViewerComponent',
  './viewers/CesiumViewerPlugin/CesiumViewerComponent': 'CesiumViewerPlugin/CesiumViewerComponent',
  './viewers/ImageViewerPlugin/ImageViewerComponent': 'ImageViewerPlugin/ImageViewerComponent',
  './viewers/VideoViewerPlugin/VideoViewerComponent': 'VideoViewerPlugin/VideoViewerComponent',
  './viewers/AudioViewerPlugin/AudioViewerComponent': 'AudioViewerPlugin/AudioViewerComponent',
  './viewers/PdfViewerPlugin/PdfViewerComponent': 'PdfViewerPlugin/PdfViewerComponent',
  './viewers/HtmlViewerPlugin/HtmlViewerComponent': 'HtmlViewerPlugin/HtmlViewerComponent',
  './viewers/TextViewerPlugin/TextViewerComponent': 'TextViewerPlugin/TextViewerComponent',
  './viewers/ColumnarViewerPlugin/ColumnarViewerComponent':
    'ColumnarViewerPlugin/ColumnarViewerComponent',
  './viewers/PreviewViewerPlugin/PreviewViewerComponent':
    'PreviewViewerPlugin/PreviewViewerComponent',
} as const;

/** The same for each `dependencyManager`. */
export const DEPENDENCY_MANAGERS = {
  './viewers/PdfViewerPlugin/dependencies': 'PdfViewerPlugin/dependencies',
} as const;
