# The sales, the costs and today's policies are generated, by generate.py.
name: A hospital pharmacy and four wards (generated data)
periods: 364
warmup: 28
history: { file: sales.csv, columns: { site: ward }, period: day, holdout: 91 }
items: items.csv # costs and today's levels
sites:
  - id: pharmacy
    kind: warehouse
    supply: { lead_time: 3, order_cost: 25 }
  - id: "*" # every ward in the sales
    kind: retailer
    service: { fill_rate: 0.99 }
    supply: { from: pharmacy, lead_time: 1, order_cost: 3 }
