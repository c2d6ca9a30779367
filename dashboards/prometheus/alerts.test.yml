# promtool test rules dashboards/prometheus/alerts.test.yml
rule_files: [alerts.yml]
tests:
  - name: a stock-out that two silos report is one alert
    interval: 1m
    input_series:
      - { series: 'supplygrains_stocked_out_items{twin="t", site="shop", instance="a"}', values: 0 2 0 }
      - { series: 'supplygrains_stocked_out_items{twin="t", site="shop", instance="b"}', values: 0 2 0 }
    alert_rule_test:
      - { eval_time: 0m, alertname: StockOut }
      - eval_time: 1m
        alertname: StockOut
        exp_alerts:
          - exp_labels: { severity: warning, twin: t, site: shop }
            exp_annotations: { summary: shop could not meet the demand for 2 of its items in the last step of t. }
      - { eval_time: 2m, alertname: StockOut }

  - name: only a site below its own target misses it
    interval: 1m
    input_series:
      - { series: 'supplygrains_fill_rate{twin="t", site="low"}', values: 0.9x10 }
      - { series: 'supplygrains_fill_rate_target{twin="t", site="low"}', values: 0.95x10 }
      - { series: 'supplygrains_fill_rate{twin="t", site="enough"}', values: 0.9x10 }
      - { series: 'supplygrains_fill_rate_target{twin="t", site="enough"}', values: 0.9x10 }
      - { series: 'supplygrains_fill_rate{twin="t", site="no-target"}', values: 0.1x10 }
    alert_rule_test:
      - { eval_time: 4m, alertname: FillRateMissed }
      - eval_time: 6m
        alertname: FillRateMissed
        exp_alerts:
          - exp_labels: { severity: warning, twin: t, site: low }
            exp_annotations: { summary: "The fill rate of low in t is 90%, which is below its target." }

  - name: a delivery is overdue until its receipt
    interval: 1m
    input_series:
      - { series: 'supplygrains_overdue_units{twin="t", site="shop"}', values: 0 40 0 }
    alert_rule_test:
      - eval_time: 1m
        alertname: DeliveryOverdue
        exp_alerts:
          - exp_labels: { severity: warning, twin: t, site: shop }
            exp_annotations: { summary: shop in t has no receipt for 40 units that are due. }
      - { eval_time: 2m, alertname: DeliveryOverdue }

  - name: a twin falls behind, and then the silos go
    interval: 1m
    input_series:
      - { series: 'supplygrains_twin_lag_steps{twin="t"}', values: 1 1 1 5 5 5 }
      - { series: 'up{job="supplygrains", instance="a"}', values: 1 1 1 0x7 }
      - { series: 'up{job="supplygrains", instance="b"}', values: 1 1 1 1 1 1 stale }
    alert_rule_test:
      - { eval_time: 2m, alertname: TwinBehind }
      - eval_time: 5m
        alertname: TwinBehind
        exp_alerts:
          - exp_labels: { severity: critical, twin: t }
            exp_annotations: { summary: t is 5 steps behind the wall clock. Check PostgreSQL. }
      - eval_time: 5m
        alertname: SiloDown
        exp_alerts:
          - exp_labels: { severity: warning, job: supplygrains, instance: a }
            exp_annotations: { summary: The silo at a does not answer. }
      - { eval_time: 5m, alertname: ClusterDown }
      - eval_time: 9m
        alertname: ClusterDown
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: No silo answers. }
