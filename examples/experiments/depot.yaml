# Does a faster delivery or a higher reorder point do more for ten stores?
name: Lead time against reorder point
scenario: ../cases/bench-depot.yaml
replications: 1000
factors:
  store lead time:
    key: sites.kind=retailer.supply.lead_time
    levels: [1, 2, 3]
  store reorder point:
    key: sites.kind=retailer.policy.reorder_point
    levels: [15, 25, 35, 45]
  sites.depot.allocation: [priority, proportional]
