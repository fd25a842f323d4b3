# A fleet installation: see docs/running.md. tests/system/test_compose.py runs these commands without Docker.
name: remont

x-database-url: &database-url postgres://remont@db:5432/remont
x-redis-url: &redis-url redis://redis:6379/0

x-remont: &remont
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: *database-url
    # Kept out of the URL, where some characters would need escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    REDIS_URL: *redis-url
    REMONT_ALLOWED_HOSTS: ${REMONT_ALLOWED_HOSTS:-}
    REMONT_API_REQUESTS_A_MINUTE: ${REMONT_API_REQUESTS_A_MINUTE:-}
    REMONT_DATA_DIR: /data
    REMONT_HTTPS: ${REMONT_HTTPS:-}
    REMONT_LOCKOUT_MINUTES: ${REMONT_LOCKOUT_MINUTES:-}
    REMONT_LOGIN_TRIES: ${REMONT_LOGIN_TRIES:-}
    REMONT_MAIL_FROM: ${REMONT_MAIL_FROM:-}
    REMONT_PUBLIC_URL: ${REMONT_PUBLIC_URL:-}
    REMONT_SECRET_KEY: ${REMONT_SECRET_KEY:?Set REMONT_SECRET_KEY in .env}
    REMONT_SMTP_HOST: ${REMONT_SMTP_HOST:-}
    REMONT_SMTP_PASSWORD: ${REMONT_SMTP_PASSWORD:-}
    REMONT_SMTP_PORT: ${REMONT_SMTP_PORT:-}
    REMONT_SMTP_SECURITY: ${REMONT_SMTP_SECURITY:-}
    REMONT_SMTP_USER: ${REMONT_SMTP_USER:-}
  volumes:
    - data:/data
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-health: &health
  interval: 30s
  timeout: 20s
  start_period: 60s

services:
  db:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: remont
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      POSTGRES_USER: remont
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      <<: *health
      interval: 5s
      test: [CMD, pg_isready, --dbname, *database-url]

  # Waiting work is kept in the database, so Redis has nothing to save.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --bind, 0.0.0.0, --port, "6379", --save, ""]
    healthcheck:
      <<: *health
      interval: 5s
      test: [CMD, redis-cli, -u, *redis-url, ping]

  migrate:
    <<: *remont
    restart: "no"
    command: [remont, migrate, --no-input]
    depends_on:
      db: {condition: service_healthy}

  web:
    <<: *remont
    command: [gunicorn, remont.wsgi, --bind, "0.0.0.0:8000", --workers, "2", --threads, "4", --no-control-socket]
    ports:
      - ${REMONT_LISTEN:-127.0.0.1:8000}:8000
    healthcheck:
      <<: *health
      test:
        - CMD
        - python
        - -c
        - from urllib.request import *; build_opener(ProxyHandler({})).open('http://127.0.0.1:8000/healthz')

  worker:
    <<: *remont
    command: [remont, worker]
    stop_grace_period: 60s
    healthcheck:
      <<: *health
      # Every worker answers the ping; this container's own must be among them.
      test: [CMD-SHELL, 'celery -A remont.celery inspect ping --timeout 3 | grep -F "@$$(uname -n): OK"']

  # Run exactly one.
  beat:
    <<: *remont
    command: [celery, -A, remont.celery, beat, --schedule, /data/beat-schedule]
    healthcheck:
      <<: *health
      # Beat saves its schedule after each task that it sends, twice a minute.
      test: [CMD-SHELL, "find /data -maxdepth 1 -name 'beat-schedule*' -mmin -2 | grep ."]

volumes:
  data:
  database:
