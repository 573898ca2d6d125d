apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: ruingrid-worker
spec:
  scaleTargetRef: {name: ruingrid-worker}
  minReplicaCount: 0
  maxReplicaCount: 20
  pollingInterval: 10
  cooldownPeriod: 300
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring.svc:9090
        # Running jobs count too, or the last worker would go in the middle of the last job.
        # With several grids on one Prometheus, add this one's namespace as a label.
        query: max(max_over_time(ruingrid_jobs_unfinished[1m]))
        # Jobs for each worker.
        threshold: "8"
