# The network of "supplygrains serve --demo". All its figures are invented, and its demand is generated.
name: A regional grocer (generated data)
periods: 200
warmup: 28
replications: 40
seed: 7
optimize: { effort: 0.2 }
items:
  - { item: coffee }
  - { item: olive oil, holding_cost: 0.07 }
sites:
  - id: Roastery
    kind: supplier
    holding_cost: 0.01
    supply: { lead_time: 4, order_cost: 120 }
    policy: { reorder_point: 380, order_up_to: 1000 }
  - id: Central DC
    kind: dc
    holding_cost: 0.02
    supply: { from: Roastery, lead_time: { type: poisson, mean: 2 }, order_cost: 40 }
    policy: { reorder_point: 300, order_up_to: 600 }
  - id: [Harbour, Old Town]
    holding_cost: 0.05
    shortage_cost: 3
    service: { fill_rate: 0.95 }
    demand: { type: poisson, mean: [14, 14, 15, 17, 24, 30, 12] }
    supply: { from: Central DC, lead_time: 2, order_cost: 8 }
    policy: { reorder_point: 72, order_up_to: 140 }
    transshipment: { order_cost: 3, unit_cost: 0.1, within_period: false, reorder_point: 52, order_up_to: 62 }
  - id: Station
    holding_cost: 0.05
    shortage_cost: 3
    service: { fill_rate: 0.95 }
    demand: { type: negative-binomial, mean: 12, sd: 7 }
    supply: { from: Central DC, lead_time: 1, order_cost: 8 }
    policy: { reorder_point: 32, order_up_to: 80 }
    transshipment: { order_cost: 3, unit_cost: 0.1, within_period: false, reorder_point: 18, order_up_to: 26 }
    # A new office block: the twin should notice, and propose other levels.
    changes: [{ from_period: 15, demand_factor: 2.2 }]
  - id: Airport
    holding_cost: 0.05
    shortage_cost: 5
    service: { fill_rate: 0.97 }
    demand: { type: negative-binomial, mean: 16, sd: 9 }
    supply: { from: Central DC, lead_time: 2, order_cost: 8 }
    policy: { reorder_point: 62, order_up_to: 130 }
    emergency: { order_cost: 10, unit_cost: 0.3, within_period: false, reorder_point: 44, order_up_to: 58 }
