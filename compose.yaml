# graphvar with Redis as its store, and long jobs on Celery workers. See docs/hosting.md.
x-graphvar: &graphvar
  build: .
  init: true
  restart: unless-stopped
  environment:
    GRAPHVAR_REDIS_URL: redis://redis:6379/0
  depends_on:
    redis:
      condition: service_healthy

services:
  web:
    <<: *graphvar
    ports:
      - "8050:8050"

  worker:
    <<: *graphvar
    command: ["graphvar", "worker"]
    # The image's check asks a web server.
    healthcheck:
      disable: true

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # Under this policy the cache is evicted, and the links and the queue are not.
    command: redis-server --appendonly yes --maxmemory 2gb --maxmemory-policy volatile-lru
    volumes:
      - redis:/data
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

volumes:
  redis:
