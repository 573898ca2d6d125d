# promtool test rules alerts-test.yaml
rule_files: [alerts.yaml]
evaluation_interval: 1m
tests:
  - name: an idle leader with a standby and no workers is well
    interval: 1m
    input_series:
      - {series: 'ruingrid_ready{instance="leader"}', values: 1x200}
      - {series: 'ruingrid_ready{instance="standby"}', values: 0x200}
      - {series: 'ruingrid_workers{instance="leader"}', values: 0x200}
      - {series: 'ruingrid_workers{instance="standby"}', values: 0x200}
      - {series: 'ruingrid_jobs_unfinished{instance="leader"}', values: 0x200}
      - {series: 'ruingrid_jobs_total{instance="leader"}', values: 5x200}
      - {series: 'ruingrid_jobs_abandoned_total{instance="leader"}', values: 2x200}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 180m, exp_samples: []}
  - name: a full disk is not hidden by a worker that is ready
    interval: 1m
    input_series:
      - {series: 'ruingrid_ready{instance="leader"}', values: 1x5 0x10}
      - {series: 'ruingrid_workers{instance="leader"}', values: 1x16}
      - {series: 'ruingrid_ready{instance="worker"}', values: 1x16}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 5m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="RuingridCannotWork"}', value: 1}]
  - name: no workers, then workers that finish nothing, then a job that is given up
    interval: 1m
    input_series:
      - {series: 'ruingrid_ready{instance="leader"}', values: 1x200}
      - {series: 'ruingrid_workers{instance="leader"}', values: 0x20 2x179}
      - {series: 'ruingrid_jobs_unfinished{instance="leader"}', values: 9x200}
      - {series: 'ruingrid_jobs_total{instance="leader"}', values: 0x160 1x39}
      - {series: 'ruingrid_jobs_abandoned_total{instance="leader"}', values: 0x160 1x39}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="RuingridNoWorkers"}', value: 1}]
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 150m
        exp_samples: [{labels: '{alertname="RuingridStalled"}', value: 1}]
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 165m
        exp_samples: [{labels: '{alertname="RuingridJobsAreLost"}', value: 1}]
