{{- /* Rules between values, kept out of values.schema.json because it cannot say what to do. */}}
{{- $problems := list }}
{{- with .Values }}
{{- $tls := .kafka.tls }}
{{- $sasl := .kafka.sasl }}
{{- $oidc := .signIn.oidc }}
{{- $cognito := .signIn.cognito }}
{{- range $problem, $found := dict
  "postgresql.urlSecret.name must name the Secret that holds PostgreSQL's URL"
    (not (or .bundled.postgresql.enabled .postgresql.urlSecret.name))
  "redis.urlSecret.name must name the Secret that holds Redis's URL"
    (not (or .bundled.redis.enabled .redis.urlSecret.name))
  "kafka.brokers must list at least one host:port"
    (not (or .bundled.kafka.enabled .kafka.brokers))
  "s3.bucket must name the bucket"
    (not .s3.bucket)
  "s3.accessKeyIdSecret.name and s3.secretAccessKeySecret.name must be set together"
    (ne (empty .s3.accessKeyIdSecret.name) (empty .s3.secretAccessKeySecret.name))
  "s3.viaGateway must be true, or s3.publicEndpoint set, since clients cannot reach the bundled S3 server"
    (and .bundled.s3.enabled (not (or .s3.viaGateway .s3.publicEndpoint)))
  "kafka.sasl.mechanism, usernameSecret.name and passwordSecret.name must be set together"
    (or (ne (empty $sasl.mechanism) (empty $sasl.usernameSecret.name)) (ne (empty $sasl.mechanism) (empty $sasl.passwordSecret.name)))
  "kafka.tls.certSecret.name and keySecret.name must be set together"
    (ne (empty $tls.certSecret.name) (empty $tls.keySecret.name))
  "kafka.tls.enabled must be true for its certificates to be used"
    (and (not $tls.enabled) (or $tls.caSecret.name $tls.certSecret.name))
  "kafka.tls and kafka.sasl must be off, since the bundled Kafka has neither"
    (and .bundled.kafka.enabled (or $tls.enabled $sasl.mechanism))
  "signIn.oidc.issuer and signIn.cognito.userPoolId must not both be set"
    (and $oidc.issuer $cognito.userPoolId)
  "signIn.oidc.clientId must be set together with signIn.oidc.issuer or signIn.cognito.userPoolId"
    (ne (empty $oidc.clientId) (empty (or $oidc.issuer $cognito.userPoolId)))
  "signIn.cognito.accessKeyIdSecret.name and secretAccessKeySecret.name must be set together"
    (ne (empty $cognito.accessKeyIdSecret.name) (empty $cognito.secretAccessKeySecret.name))
  "smtp.host and smtp.from must be set together"
    (ne (empty .smtp.host) (empty .smtp.from))
  "smtp.usernameSecret.name and passwordSecret.name must be set together"
    (ne (empty .smtp.usernameSecret.name) (empty .smtp.passwordSecret.name))
  "traffic.trustedProxies must cover the ingress controller, or traffic.allowedIpRanges would see only its address"
    (and .ingress.enabled .traffic.allowedIpRanges (not .traffic.trustedProxies))
  "ingress.host must be set when ingress.enabled is true"
    (and .ingress.enabled (not .ingress.host))
  "keda.minReplicas must not exceed keda.maxReplicas"
    (gt (int .keda.minReplicas) (int .keda.maxReplicas)) }}
{{- if $found }}
{{- $problems = append $problems $problem }}
{{- end }}
{{- end }}
{{- end }}
{{- if $problems }}
{{- $advice := "To try VAMS without servers of your own, add the chart's values-evaluation.yaml with --values." }}
{{- $noServers := not (or .Values.s3.bucket .Values.kafka.brokers) }}
{{- fail (printf "\n- %s\n%s" (join "\n- " $problems) (ternary $advice "" $noServers)) }}
{{- end }}
