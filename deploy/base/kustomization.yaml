# One coordinator on a SQLite volume, and its workers. Run ../make-secrets first.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - coordinator.yaml
  - workers.yaml
  - network-policy.yaml
images:
  - name: ruingrid
    newTag: 0.3.0
secretGenerator:
  - name: ruingrid-client
    files: [secrets/token, secrets/ca.pem]
  - name: ruingrid-coordinator
    files: [keystore.p12=secrets/coordinator.p12, secrets/truststore.p12, secrets/password]
  - name: ruingrid-worker
    files: [keystore.p12=secrets/worker.p12, secrets/truststore.p12, secrets/password]
generatorOptions:
  # The batch job is applied separately, and must find the client's secret by name.
  disableNameSuffixHash: true
