# skaffold run                                  the evaluation profile, on the current cluster
# skaffold run -p production --default-repo …   your servers, as named in values-production.yaml
apiVersion: skaffold/v4beta13
kind: Config
metadata:
  name: vams
build:
  artifacts:
    - image: vams
      docker:
        dockerfile: Dockerfile
  tagPolicy:
    inputDigest: {}
  local:
    useBuildkit: true
deploy:
  helm:
    releases:
      - name: vams
        namespace: vams
        createNamespace: true
        chartPath: charts/vams
        valuesFiles: [charts/vams/values-evaluation.yaml]
        setValueTemplates:
          image.repository: '{{.IMAGE_REPO_vams}}'
          image.tag: '{{.IMAGE_TAG_vams}}'
  # On a first install the services wait for servers whose images are still being pulled.
  tolerateFailuresUntilDeadline: true
portForward:
  - resourceType: service
    resourceName: vams-api-gateway
    namespace: vams
    port: http
    localPort: 8080
profiles:
  - name: production
    patches:
      - op: replace
        path: /deploy/helm/releases/0/valuesFiles
        value: [values-production.yaml]
