ARG NODE_IMAGE=node:24-trixie-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.npm \
    npm ci && npm run build && node scripts/stage-image.js /image

FROM ${NODE_IMAGE}
LABEL org.opencontainers.image.title="VAMS" \
      org.opencontainers.image.description="A self-hosted Visual Asset Management System"
ENV NODE_ENV=production VAMS_HOST=0.0.0.0
WORKDIR /app
# The files stay root's, so the services cannot change them.
COPY --from=build /image ./
# The image's "node" account, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 8080 9464 50051
ENTRYPOINT ["node", "packages/cluster/bin/vams-cluster.js"]
CMD ["--help"]
