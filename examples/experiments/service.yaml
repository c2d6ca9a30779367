# What does each step of service cost, once the policy is chosen for it?
name: The price of service
scenario: ../cases/crossing-orders.yaml
run: optimize
factors:
  target:
    key: sites.*.service.fill_rate
    levels: [0.90, 0.95, 0.99]
