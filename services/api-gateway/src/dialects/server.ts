import type { AmplifyConfig, SecureConfig } from '@vams/api';
import type { GetSignInMethodsResponse as SignInMethods } from '@vams/contracts';

/** The documents have everything nested; AWS's client reads flat fields. */
export function toAmplifyConfig(url: string, methods: SignInMethods): AmplifyConfig {
  const region = regionOf(methods);
  const password = methods.password ? { minLength: methods.passwordMinLength } : undefined;
  const API = { REST: { vams: { endpoint: url, region } } };
  const config = { api: url, region, API, Auth: {}, Storage: {} };
  if (!methods.provider) return { ...config, signIn: { password } };
  const { cognito, ...oidc } = methods.provider;
  return {
    ...config,
    signIn: { password, oidc },
    ...(cognito && {
      Auth: {
        Cognito: {
          userPoolId: cognito.id,
          userPoolClientId: oidc.clientId,
          loginWith: { email: true },
        },
      },
      cognitoUserPoolId: cognito.id,
      cognitoAppClientId: oidc.clientId,
    }),
  };
}

/** The one field that has two types: the documents show an array, AWS's client needs a string. */
export function toSecureConfig(
  chosen: string[],
  methods: SignInMethods,
  userAgent = '',
): SecureConfig {
  const features = [...new Set(chosen), ...providerFlags(methods)];
  const featuresEnabled = userAgent.startsWith('vamscli/') ? features.join(',') : features;
  return { featuresEnabled, config: { region: regionOf(methods) } };
}

/** To AWS's clients, the first means that `/user/cognito` works, as it does for our directory. */
function providerFlags({ password, provider }: SignInMethods): string[] {
  return [
    ...(password || provider?.cognito ? ['AUTHPROVIDER_COGNITO'] : []),
    ...(provider && !provider.cognito ? ['AUTHPROVIDER_EXTERNALOAUTHIDP'] : []),
  ];
}

function regionOf({ provider }: SignInMethods): string {
  return provider?.cognito?.region ?? 'local';
}
