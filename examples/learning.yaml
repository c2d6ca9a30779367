# The shop knows nothing of its demand, which jumps in period 301 (Mert 2008, section 5.3). Demand is generated.
name: A shop that learns its levels
periods: 600
sites:
  - id: shop
    kind: retailer
    holding_cost: 1
    shortage: backorder
    shortage_cost: 9
    demand: { type: poisson, mean: 10 }
    changes:
      - { from_period: 301, demand: { type: poisson, mean: 25 } }
    supply: { lead_time: 0, order_cost: 64 }
    policy: { type: min-max, reorder_point: 10, order_up_to: 30 }
    learning: { every: 15, windows: 3 }
