name: A fill-rate target when orders cross (Bashyam and Fu 1998, section 5)
periods: 20000
warmup: 200
replications: 100
sites:
  - id: shop
    holding_cost: 1
    shortage: backorder
    service: { fill_rate: {{fill_rate}} }
    demand: {{demand}}
    supply: { lead_time: {{lead_time}}, order_cost: 36, unit_cost: 2 }
