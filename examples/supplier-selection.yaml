# Three distribution centres choose among five suppliers (Boru 2015). A period is a day, and a step an hour.
# The policies are those of the study's table 4.1. docs/suppliers.md explains the units.
#
#   supplygrains simulate examples/supplier-selection.yaml
#   supplygrains optimize examples/supplier-selection.yaml --method genetic    # the study's search, within its bounds
#   supplygrains optimize examples/supplier-selection.yaml                     # without the bounds
name: Three DCs and five candidate suppliers (Boru 2015)
periods: 365
steps_per_period: 24

optimize:
  genetic:
    bounds: { initial_stock: [800, 2000], reorder_point: [50, 200], order_up_to: [200, 750] }

sites:
  - id: dc-1
    kind: dc
    holding_cost: &holding { min: 0.0658, max: 0.1644 }    # 2 to 5 a month
    shortage_cost: &lost-sale { min: 80, max: 100 }
    demand: &customers
      type: compound
      count: { type: poisson, mean: 1 }
      size: { type: poisson, mean: 50 }
    handling: &dc-handling
      order_cost: { min: 50, max: 100 }
      processing_cost: { min: 17, max: 37.5 }              # 10 to 20, and 3.5 hours at 2 to 5
      unit_cost: { min: 0.1667, max: 0.3333 }              # 2 minutes at 5 to 10 an hour
    supply:
      - from: supplier-1
        lead_time: &delivery
          type: sum
          parts:
            - &paperwork { type: uniform, min: 0.0833, max: 0.2083 }    # 2 to 5 hours
            - { type: uniform, min: 1.25, max: 3 }                      # transport
        handling_time: &put-away { type: triangular, min: 0.000694, mode: 0.001389, max: 0.002083 }    # 1 to 3 minutes a unit
      - { from: supplier-2, lead_time: *delivery, handling_time: *put-away }
      - { from: supplier-3, lead_time: *delivery, handling_time: *put-away, chosen: true }
      - { from: supplier-4, lead_time: *delivery, handling_time: *put-away }
      - { from: supplier-5, lead_time: *delivery, handling_time: *put-away }
    initial_stock: 1897
    policy: { type: min-max, review_period: 5, reorder_point: 82, order_up_to: 656 }

  - id: dc-2
    kind: dc
    holding_cost: *holding
    shortage_cost: *lost-sale
    demand: *customers
    handling: *dc-handling
    supply:
      - { from: supplier-1, lead_time: *delivery, handling_time: *put-away }
      - { from: supplier-2, lead_time: *delivery, handling_time: *put-away }
      - { from: supplier-3, lead_time: *delivery, handling_time: *put-away }
      - { from: supplier-4, lead_time: *delivery, handling_time: *put-away, chosen: true }
      - { from: supplier-5, lead_time: *delivery, handling_time: *put-away }
    initial_stock: 1897
    policy: { type: min-max, review_period: 5, reorder_point: 82, order_up_to: 503 }

  - id: dc-3
    kind: dc
    holding_cost: *holding
    shortage_cost: *lost-sale
    demand: *customers
    handling: *dc-handling
    supply:
      - { from: supplier-1, lead_time: *delivery, handling_time: *put-away }
      - { from: supplier-2, lead_time: *delivery, handling_time: *put-away }
      - { from: supplier-3, lead_time: *delivery, handling_time: *put-away }
      - { from: supplier-4, lead_time: *delivery, handling_time: *put-away }
      - { from: supplier-5, lead_time: *delivery, handling_time: *put-away, chosen: true }
    initial_stock: 1985
    policy: { type: min-max, review_period: 5, reorder_point: 82, order_up_to: 503 }

  # No DC chooses these two in table 4.1, so they have no levels and cost nothing.
  - id: [supplier-1, supplier-2]
    kind: supplier
    holding_cost: *holding
    shortage_cost: *lost-sale
    unfilled_orders: cancel
    handling: &supplier-handling
      order_cost: { min: 50, max: 100 }
      processing_cost: { min: 107, max: 167.5 }            # 100 to 150, and 3.5 hours at 2 to 5
      unit_cost: { min: 4.1667, max: 6.25 }                # 5 minutes at 50 to 75 an hour
    supply: &source
      lead_time: *paperwork
      handling_time: { type: triangular, min: 0.002083, mode: 0.003472, max: 0.004861 }    # 3 to 7 minutes a unit
    policy: { type: min-max, review_period: 5 }

  - id: supplier-3
    kind: supplier
    holding_cost: *holding
    shortage_cost: *lost-sale
    unfilled_orders: cancel
    handling: *supplier-handling
    supply: *source
    initial_stock: 1880
    policy: { type: min-max, review_period: 5, reorder_point: 144, order_up_to: 679 }

  - id: supplier-4
    kind: supplier
    holding_cost: *holding
    shortage_cost: *lost-sale
    unfilled_orders: cancel
    handling: *supplier-handling
    supply: *source
    initial_stock: 936
    policy: { type: min-max, review_period: 5, reorder_point: 193, order_up_to: 576 }

  - id: supplier-5
    kind: supplier
    holding_cost: *holding
    shortage_cost: *lost-sale
    unfilled_orders: cancel
    handling: *supplier-handling
    supply: *source
    initial_stock: 1667
    policy: { type: min-max, review_period: 5, reorder_point: 193, order_up_to: 652 }
