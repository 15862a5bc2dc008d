{{/* The first administrator, and the ways to sign in. `toJson` keeps a false from being left out. */}}
{{- define "vams.env.signIn" -}}
{{- include "vams.env.values" (dict "VAMS_ADMIN_USER" .Values.adminUser) }}
{{- include "vams.env.own" (list . "VAMS_ADMIN_PASSWORD" "admin-password") }}
{{- include "vams.env.own" (list . "VAMS_ADMIN_API_KEY" "admin-api-key") }}
{{- with .Values.signIn }}
{{- include "vams.env.values" (dict
  "VAMS_PASSWORD_SIGN_IN" (toJson .password.enabled)
  "VAMS_PASSWORD_MIN_LENGTH" .password.minLength
  "VAMS_ACCESS_TOKEN_SECONDS" .accessTokenSeconds
  "VAMS_SESSION_DAYS" .sessionDays) }}
{{- if .oidc.clientId }}
{{- include "vams.env.values" (dict
  "VAMS_OIDC_ISSUER" .oidc.issuer
  "VAMS_OIDC_CLIENT_ID" .oidc.clientId
  "VAMS_OIDC_NAME" .oidc.name
  "VAMS_OIDC_SCOPE" .oidc.scope
  "VAMS_OIDC_USER_CLAIM" .oidc.userClaim
  "VAMS_OIDC_MFA_CLAIM" .oidc.mfaClaim
  "VAMS_OIDC_MFA_VALUES" (join "," .oidc.mfaValues)
  "VAMS_COGNITO_USER_POOL_ID" .cognito.userPoolId
  "VAMS_COGNITO_ENDPOINT" .cognito.endpoint) }}
{{- include "vams.env.secrets" (dict
  "VAMS_OIDC_CLIENT_SECRET" .oidc.clientSecretSecret
  "VAMS_COGNITO_ACCESS_KEY_ID" .cognito.accessKeyIdSecret
  "VAMS_COGNITO_SECRET_ACCESS_KEY" .cognito.secretAccessKeySecret) }}
{{- end }}
{{- end }}
{{- end }}

{{/* The public address is for the mail to name. */}}
{{- define "vams.env.smtp" -}}
{{- if .Values.smtp.host }}
{{- include "vams.env.values" (dict "VAMS_PUBLIC_URL" (include "vams.publicUrl" .)) }}
{{- with .Values.smtp }}
{{- include "vams.env.values" (dict
  "VAMS_SMTP_HOST" .host
  "VAMS_SMTP_PORT" .port
  "VAMS_SMTP_FROM" .from
  "VAMS_SMTP_SECURITY" .security) }}
{{- include "vams.env.secrets" (dict "VAMS_SMTP_USERNAME" .usernameSecret "VAMS_SMTP_PASSWORD" .passwordSecret) }}
{{- end }}
{{- end }}
{{- end }}

{{/* `toJson` keeps a limit of 0 from being left out. */}}
{{- define "vams.env.traffic" -}}
{{- with .Values.traffic }}
{{- include "vams.env.values" (dict
  "VAMS_TRUSTED_PROXIES" (join "," .trustedProxies)
  "VAMS_ALLOWED_IP_RANGES" (join "," .allowedIpRanges)
  "VAMS_RATE_LIMIT" (toJson .rateLimit)
  "VAMS_REFUSAL_RATE_LIMIT" (toJson .refusalRateLimit)) }}
{{- end }}
{{- end }}
