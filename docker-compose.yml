# Three silos with a demo twin, Redis, PostgreSQL, Prometheus and Grafana. See docs/deployment.md.
#   deploy/make-secrets.sh && ln -s deploy/secrets/secrets.env .env && docker compose up --build --detach

x-silo: &silo
  build: .
  command:
    - serve
    - --demo
    - --urls=http://0.0.0.0:5080
    - --redis=redis:6379
    - --postgres=Host=postgres;Username=supplygrains;Database=supplygrains;Maximum Pool Size=20
    - --advertise=auto
    # The silo and gateway ports are not published: only this machine and this file's containers reach them.
    - --trusted-network
  environment:
    SUPPLYGRAINS_TOKEN: ${SUPPLYGRAINS_TOKEN:?see docs/deployment.md}
    SUPPLYGRAINS_REDIS_PASSWORD: ${SUPPLYGRAINS_REDIS_PASSWORD:?see docs/deployment.md}
    PGPASSWORD: ${PGPASSWORD:?see docs/deployment.md}
  networks:
    default:
      aliases: [silos]
  depends_on:
    redis: { condition: service_healthy }
    postgres: { condition: service_healthy }
  healthcheck:
    # The image has no curl.
    test: [CMD, bash, -c, 'exec 3<>/dev/tcp/127.0.0.1/5080 && printf "GET /readyz HTTP/1.0\r\n\r\n" >&3 && head -n 1 <&3 | grep -q " 200 "']
    interval: 10s
    start_period: 60s
  restart: unless-stopped
  stop_grace_period: 45s
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  web:
    <<: *silo
    ports: ["127.0.0.1:5080:5080"]

  silo:
    <<: *silo
    deploy:
      replicas: 2

  # docker compose run --rm --user "$(id -u)" cli experiment FILE --cluster redis:6379
  cli:
    build: .
    profiles: [cli]
    environment:
      SUPPLYGRAINS_REDIS_PASSWORD: ${SUPPLYGRAINS_REDIS_PASSWORD:?see docs/deployment.md}
    volumes: [".:/data"]

  redis:
    image: redis:7.4
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --requirepass, "${SUPPLYGRAINS_REDIS_PASSWORD:?see docs/deployment.md}"]
    environment:
      REDISCLI_AUTH: ${SUPPLYGRAINS_REDIS_PASSWORD:?see docs/deployment.md}
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 3s
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: supplygrains
      POSTGRES_PASSWORD: ${PGPASSWORD:?see docs/deployment.md}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=supplygrains]
      interval: 3s
      start_period: 30s
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    # Prometheus reads a token only from a file.
    entrypoint: [sh, -c, 'printf %s "$$SUPPLYGRAINS_TOKEN" > /tmp/token && exec prometheus --config.file=/etc/supplygrains/prometheus.yml --storage.tsdb.path=/prometheus']
    environment:
      SUPPLYGRAINS_TOKEN: ${SUPPLYGRAINS_TOKEN:?see docs/deployment.md}
    volumes: ["./dashboards/prometheus:/etc/supplygrains:ro", "prometheus:/prometheus"]
    ports: ["127.0.0.1:9090:9090"]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?see docs/deployment.md}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/supplygrains/flows.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes: ["./dashboards/provisioning:/etc/grafana/provisioning:ro", "./dashboards/grafana:/etc/supplygrains:ro"]
    ports: ["127.0.0.1:3000:3000"]
    depends_on: [prometheus]
    restart: unless-stopped

volumes:
  redis:
  postgres:
  prometheus:
