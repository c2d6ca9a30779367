name: Demand shifts after 20 windows (Mert 2008, section 5.3)
warmup: {{before}}
periods: {{before}}
replications: 200
sites:
  - id: shop
    holding_cost: 1
    shortage: backorder
    shortage_cost: 9
    initial_stock: 40
    demand: { type: poisson, mean: {{old_mean}} }
    changes:
      - { from_period: {{shift}}, demand: { type: poisson, mean: {{new_mean}} } }
    supply: { lead_time: 0, order_cost: 64 }
