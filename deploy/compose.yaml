# PostgreSQL, two replicas and a TLS proxy. docs/operations.md says how to make .env and tls/.
name: onehop

x-replica: &replica
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  # Any ONEHOP_ setting can go in .env. Those below take precedence.
  env_file:
    - {path: .env, required: false}
  environment:
    ONEHOP_DATABASE_URL: postgresql://onehop@database/onehop
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
    ONEHOP_ADMIN_KEY: ${ONEHOP_ADMIN_KEY:?set it in deploy/.env}
    ONEHOP_HASH_KEY: ${ONEHOP_HASH_KEY:?set it in deploy/.env}
    # Only the proxy can reach a replica.
    ONEHOP_TRUSTED_PROXIES: "*"
  depends_on:
    database:
      condition: service_healthy
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  restart: unless-stopped
  stop_grace_period: 40s

services:
  database:
    image: postgres:17
    environment:
      POSTGRES_USER: onehop
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
    volumes:
      - data:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, onehop]
      interval: 3s
      retries: 30
    restart: unless-stopped

  replica-1: *replica
  replica-2: *replica

  proxy:
    image: nginx:stable
    ports:
      - "443:8443"
    volumes:
      - ./nginx.conf:/etc/nginx/nginx.conf:ro
      - ./tls:/etc/nginx/tls:ro
    # nginx looks the replicas up when it starts, so it follows them when they are replaced.
    depends_on:
      replica-1: {condition: service_healthy, restart: true}
      replica-2: {condition: service_healthy, restart: true}
    restart: unless-stopped

volumes:
  data:
