apiVersion: v2
name: vams
description: A self-hosted Visual Asset Management System
type: application
version: 0.1.0
appVersion: 0.1.0
# The first release that can pause a container before it stops without running a command in it.
kubeVersion: '>=1.30.0-0'
keywords: [assets, 3d, gltf, plm]
