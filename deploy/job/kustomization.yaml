# Submits sweep.yaml to a running grid, and saves its table on a volume. List data files beside it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - job.yaml
images:
  - name: ruingrid
    newTag: 0.2.0
configMapGenerator:
  - name: ruingrid-sweep
    files: [sweep.yaml]
