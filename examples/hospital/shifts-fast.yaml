# shifts.yaml with two ways to avert a stockout: a porter from the pharmacy, and a loan from another ward.
name: The hospital by shift, with fast modes (generated data)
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
    emergency: { lead_time: 0.25, order_cost: 6, within_period: true, levels: dynamic }
    transshipment: { lead_time: 0, order_cost: 8, within_period: true, levels: dynamic }
