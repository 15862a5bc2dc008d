import type * as Library from 'cesium';
import folder from 'folder:cesium/Build/Cesium?without=^(Cesium.js|index.cjs|Widgets/|Assets/Textures/(maki|LensFlare|SkyBox)/)';

Object.assign(globalThis, { CESIUM_BASE_URL: folder });

// It is served as it was published, since bundling it would slow every build.
export const Cesium = (await import(/* @vite-ignore */ `${folder}index.js`)) as typeof Library;

// Cesium comes with a token for trying its online service, and that service's logo.
Cesium.Ion.defaultAccessToken = '';
Cesium.CreditDisplay.cesiumCredit = new Cesium.Credit('', true);
// Its test for this sets a style attribute, which the content security policy refuses.
Object.assign(Cesium.FeatureDetection, { supportsImageRenderingPixelated: () => false });
