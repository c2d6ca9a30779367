name: One site with a steady demand (Mert 2008, sections 5.1 and 5.2)
periods: 20000
warmup: 100
replications: 20
optimize: {{optimize}}
sites:
  - id: shop
    holding_cost: 1
    shortage: backorder
    shortage_cost: {{shortage_cost}}
    demand: {{demand}}
    supply: { lead_time: {{lead_time}}, order_cost: {{order_cost}} }
