# A rule file for Prometheus. With the Prometheus operator, this is the spec of a PrometheusRule.
groups:
  - name: ruingrid
    rules:
      - alert: RuingridCannotWork
        # Only coordinators report ruingrid_workers.
        expr: absent(ruingrid_ready == 1 and ruingrid_workers)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No coordinator can work. It is down, its disk is full or its database is away.
      - alert: RuingridNoWorkers
        expr: ruingrid_jobs_unfinished > 0 and ruingrid_workers == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Jobs wait, and no worker has joined.
      - alert: RuingridStalled
        expr: ruingrid_jobs_unfinished > 0 and ruingrid_workers > 0 and rate(ruingrid_jobs_total[5m]) == 0
        for: 2h
        labels: {severity: warning}
        annotations:
          summary: Workers hold jobs, and none has finished for two hours.
      - alert: RuingridJobsAreLost
        expr: increase(ruingrid_jobs_abandoned_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Jobs have failed on three workers in turn. Their cells name the cause.
