# hospital.yaml in four shifts a day, with a target for each single day. Compare it with shifts-fast.yaml.
name: The hospital by shift (generated data)
periods: 364
warmup: 28
steps_per_period: 4
history: { file: sales.csv, columns: { site: ward }, period: day, holdout: 91 }
items: items.csv
sites:
  - id: pharmacy
    kind: warehouse
    supply: { lead_time: 3, order_cost: 25 }
  - id: "*"
    kind: retailer
    service: { period_fill_rate: 0.95, allowed_misses: 0.02 }
    supply: { from: pharmacy, lead_time: 1, order_cost: 3 }
