# "max by" drops the silo's label, so an alert does not fire anew when its twin moves.
groups:
  - name: supplygrains-twins
    rules:
      - alert: StockOut
        expr: max by (twin, site) (supplygrains_stocked_out_items) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.site }} could not meet the demand for {{ $value }} of its items in the last step of {{ $labels.twin }}."

      - alert: FillRateMissed
        expr: max by (twin, site) (supplygrains_fill_rate) < max by (twin, site) (supplygrains_fill_rate_target)
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "The fill rate of {{ $labels.site }} in {{ $labels.twin }} is {{ $value | humanizePercentage }}, which is below its target."

      - alert: DeliveryOverdue
        expr: max by (twin, site) (supplygrains_overdue_units) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.site }} in {{ $labels.twin }} has no receipt for {{ $value }} units that are due."

  - name: supplygrains-cluster
    rules:
      - alert: TwinBehind
        expr: max by (twin) (supplygrains_twin_lag_steps) > 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.twin }} is {{ $value }} steps behind the wall clock. Check PostgreSQL."

      - alert: SiloDown
        expr: up{job="supplygrains"} == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "The silo at {{ $labels.instance }} does not answer."

      # A stopped silo leaves DNS, and so has no "up" to be 0.
      - alert: ClusterDown
        expr: absent(up{job="supplygrains"} == 1)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "No silo answers."
