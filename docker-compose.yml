# PostgreSQL, two silos and an OpenTelemetry collector on one machine. docs/deployment.md says how to start them.
name: projection

x-confined: &confined
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-projection: &projection
  <<: *confined
  image: projection:local
  pull_policy: never

x-environment: &environment
  PROJECTION_STORE: postgresql://projection@postgres:5432/projection
  PGPASSWORD: ${POSTGRES_PASSWORD:?Put a random password in .env}
  PROJECTION_SESSION_KEY: ${PROJECTION_SESSION_KEY:?Put 32 random characters or more in .env}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4317

x-silo: &silo
  <<: *projection
  restart: unless-stopped
  stop_grace_period: 40s
  volumes: ["settings:/var/lib/projection:ro"]
  depends_on:
    postgres: { condition: service_healthy }
    certificate: { condition: service_completed_successfully }
    collector: { condition: service_started }
  healthcheck:
    # The image has no curl.
    test: [CMD, bash, -c, 'exec 3<>/dev/tcp/127.0.0.1/5080 && printf "GET /health HTTP/1.0\r\n\r\n" >&3 && head -n 1 <&3 | grep -q " 200 "']
    interval: 10s
    timeout: 8s
    start_period: 60s

services:
  silo-1:
    <<: *silo
    command: [serve, --urls, "http://0.0.0.0:5080", --access, access.json, --silo-address, silo-1, --silo-port, "11111", --silo-certificate, silo.pem, --silo-key, silo.key]
    environment:
      <<: *environment
      OTEL_RESOURCE_ATTRIBUTES: service.instance.id=silo-1
    ports: ["127.0.0.1:5080:5080"]

  silo-2:
    <<: *silo
    command: [serve, --urls, "http://0.0.0.0:5080", --access, access.json, --silo-address, silo-2, --silo-port, "11111", --silo-certificate, silo.pem, --silo-key, silo.key]
    environment:
      <<: *environment
      OTEL_RESOURCE_ATTRIBUTES: service.instance.id=silo-2
    ports: ["127.0.0.1:5081:5080"]

  # Makes the certificate with which the silos know each other, once.
  certificate:
    <<: *projection
    entrypoint: [sh, -c]
    command:
      - test -f silo.pem || openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 3650 -subj /CN=silo -keyout silo.key -out silo.pem
    network_mode: none
    volumes: ["settings:/var/lib/projection"]

  # One command at a time, such as: docker compose run --rm tool access list access.json
  tool:
    <<: *projection
    build: { context: ., dockerfile: deploy/Dockerfile }
    profiles: [tool]
    environment:
      PGPASSWORD: ${POSTGRES_PASSWORD:?Put a random password in .env}
    volumes: ["settings:/var/lib/projection"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: projection
      POSTGRES_DB: projection
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put a random password in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      # By TCP, since the server that first fills the volume listens only on a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, projection]
      interval: 2s
      retries: 30

  collector:
    <<: *confined
    image: otel/opentelemetry-collector:0.137.0
    restart: unless-stopped
    command: [--config, /etc/collector/otel-collector.yaml]
    volumes: ["./deploy/otel-collector.yaml:/etc/collector/otel-collector.yaml:ro"]
    ports: ["127.0.0.1:8889:8889"]

volumes:
  database:
  settings:
