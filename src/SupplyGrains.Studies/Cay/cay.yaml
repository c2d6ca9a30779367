# Çay 2013, table 4-1. The study's time is continuous, which a hundred steps a period come close to.
name: A spare part in its final phase
periods: {{horizon}}
steps_per_period: 100
sites:
  - id: dealer
    kind: retailer
    final_phase: true
    holding_cost: {{holding}}
    shortage: backorder
    shortage_cost: {{backorder}}
    demand: { type: poisson, rate: "{{rate}}" }
    supply: { lead_time: {{lead}}, order_cost: {{setup}}, unit_cost: 1 }
optimize:
  final_phase: { adjustment: {{adjustment}} }
