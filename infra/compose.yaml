# The local simulation. See docs/guides/deployment.md.
#
#   docker compose -f infra/compose.yaml up
#   http://localhost:4280/#token=local-simulation-only

x-confined: &confined
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-image: &image
  <<: *confined
  build:
    context: ..
    dockerfile: infra/Dockerfile

x-environment: &environment
  HFLEET_NATS: nats://nats:4222
  HFLEET_NATS_USERS: /app/access/users.conf
  HFLEET_HEALTH_PORT: "9100"

x-service: &service
  <<: *image
  restart: unless-stopped
  environment: *environment
  volumes: ["access:/app/access:ro"]
  depends_on:
    nats: { condition: service_healthy }
  healthcheck:
    test: [CMD, node, --eval, "fetch('http://127.0.0.1:9100/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
    interval: 5s
    timeout: 5s
    retries: 6
    start_period: 30s

services:
  # Makes the broker's password on the first start. Being first on the data volume, it also gives that its owner.
  access:
    <<: *image
    command: [credentials]
    environment:
      HFLEET_NATS_USERS: /app/access/users.conf
    volumes: ["access:/app/access", "data:/app/data"]

  nats:
    <<: *confined
    image: nats:2.10.27-alpine
    user: "1000:1000"
    restart: unless-stopped
    command: [nats-server, --config, /etc/nats/single.conf, --addr, 0.0.0.0, --port, "4222", --http_port, "8222"]
    environment:
      NATS_STORE: /data
    volumes: ["./nats/single.conf:/etc/nats/single.conf:ro", "access:/etc/nats/access:ro", "data:/data"]
    ports: ["127.0.0.1:${NATS_PORT:-4222}:4222"]
    depends_on:
      access: { condition: service_completed_successfully }
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8222/healthz"]
      interval: 2s
      timeout: 5s
      retries: 6
      start_period: 2m

  pose-ingest:
    <<: *service
    command: [service, pose-ingest]

  obstacle-registry:
    <<: *service
    command: [service, obstacle-registry]

  planner-1:
    <<: *service
    command: [service, planner, --shard, 1/4]

  planner-2:
    <<: *service
    command: [service, planner, --shard, 2/4]

  planner-3:
    <<: *service
    command: [service, planner, --shard, 3/4]

  planner-4:
    <<: *service
    command: [service, planner, --shard, 4/4]

  dispatch:
    <<: *service
    command: [service, dispatch]

  coordinator:
    <<: *service
    command: [service, coordinator]

  simulator:
    <<: *service
    command: [service, simulator]

  recorder:
    <<: *service
    command: [service, recorder]
    volumes: ["access:/app/access:ro", "data:/app/data"]

  console:
    <<: *service
    command: [service, console]
    environment:
      <<: *environment
      HFLEET_ADDRESS: 0.0.0.0
      HFLEET_PORT: "4280"
      # Everyone knows this default. Set your own before the port is opened to other machines.
      HFLEET_OPERATOR_TOKEN: ${HFLEET_OPERATOR_TOKEN:-local-simulation-only}
    volumes: ["access:/app/access:ro", "data:/app/data"]
    ports: ["127.0.0.1:${CONSOLE_PORT:-4280}:4280"]
    depends_on:
      recorder: { condition: service_healthy }

  demo:
    <<: *image
    command: [start, /app/demo/mission.yaml, --wait]
    environment:
      <<: *environment
      HFLEET_OPERATOR: demo
    volumes: ["access:/app/access:ro"]
    depends_on:
      pose-ingest: { condition: service_healthy }
      obstacle-registry: { condition: service_healthy }
      planner-1: { condition: service_healthy }
      planner-2: { condition: service_healthy }
      planner-3: { condition: service_healthy }
      planner-4: { condition: service_healthy }
      dispatch: { condition: service_healthy }
      coordinator: { condition: service_healthy }
      simulator: { condition: service_healthy }
      console: { condition: service_healthy }

volumes:
  access:
  data:
