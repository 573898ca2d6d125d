# The base, with its store in PostgreSQL and a second coordinator standing by.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../base
  - database.yaml
patches:
  - path: coordinator.yaml
  - patch: |-
      $patch: delete
      apiVersion: v1
      kind: PersistentVolumeClaim
      metadata:
        name: ruingrid-data
secretGenerator:
  - name: ruingrid-database
    files: [secrets/password]
generatorOptions:
  disableNameSuffixHash: true
