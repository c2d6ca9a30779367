global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: supplygrains
    authorization:
      credentials_file: /tmp/token
    # Every silo must be scraped, because a twin's metrics come only from the silo that holds it.
    dns_sd_configs:
      - names: [silos]
        type: A
        port: 5080
        refresh_interval: 5s
