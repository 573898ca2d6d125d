# Submits sweep.yaml to a running grid, and saves its table on a volume. Small data files may be
# listed beside it; larger ones go on the volume that the sweep sees as /data (see ../files).
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - job.yaml
  - volumes
images:
  - name: ruingrid
    newTag: 0.3.0
# A job cannot be changed, so it takes its name from this map, whose name changes with any edit here.
configMapGenerator:
  - name: ruingrid-sweep
    files: [sweep.yaml, job.yaml, kustomization.yaml]
configurations:
  - job-name.yaml
