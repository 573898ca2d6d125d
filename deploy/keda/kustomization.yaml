# The base, with as many workers as the queue calls for. It needs KEDA, and a Prometheus that
# scrapes the coordinators. For a standby, name ../postgresql in place of ../base.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
  - scaled-workers.yaml
patches:
  # Or every apply would undo the scaling.
  - target: {kind: Deployment, name: ruingrid-worker}
    patch: |-
      - {op: remove, path: /spec/replicas}
