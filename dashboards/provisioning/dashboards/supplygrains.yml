apiVersion: 1
providers:
  - name: SupplyGrains
    folder: SupplyGrains
    type: file
    options:
      path: /etc/supplygrains
