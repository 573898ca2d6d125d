# A pod that holds the batch job's volumes, for `kubectl cp`. Delete the pod, not this folder's
# resources, before the job starts: a volume can be on one node at a time.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - pod.yaml
  - ../job/volumes
images:
  - name: ruingrid
    newTag: 0.3.0
