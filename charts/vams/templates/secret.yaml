{{- if not .Values.existingSecret }}
{{- $kept := (lookup "v1" "Secret" .Release.Namespace (include "vams.secretName" .)).data | default dict }}
apiVersion: v1
kind: Secret
metadata:
  {{- include "vams.metadata" (list . "generated") | nindent 2 }}
  annotations:
    # The data outlives the release, and these are its keys.
    helm.sh/resource-policy: keep
type: Opaque
data:
  {{- $fresh := dict "cluster-secret" (randAlphaNum 48) "admin-api-key" (printf "vams_ak_%s" (randAlphaNum 43)) }}
  {{- $_ := set $fresh "admin-password" (randAlphaNum (int (max 24 .Values.signIn.password.minLength))) }}
  {{- range $server, $key := dict "postgresql" "postgresql-password" "redis" "redis-password" "s3" "s3-secret-key" }}
  {{- if or (get $.Values.bundled $server).enabled (hasKey $kept $key) }}
  {{- $_ := set $fresh $key (randAlphaNum 40) }}
  {{- end }}
  {{- end }}
  {{- range $key, $value := $fresh }}
  {{ $key }}: {{ get $kept $key | default (b64enc $value) | quote }}
  {{- end }}
{{- end }}
