# Two replicas behind Caddy, which gets its own certificate. DOMAIN must point at this host.
# In this folder: docker compose -f compose.webhook.yaml up -d --build
services:
  bot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: .env
    environment:
      TELEGRAM_BOT_TOKEN: ${TELEGRAM_BOT_TOKEN:?put it in .env}
      FVBOT_WEBHOOK_URL: https://${DOMAIN:?put it in .env}/telegram
      FVBOT_WEBHOOK_SECRET: ${FVBOT_WEBHOOK_SECRET:?put it in .env}
      FVBOT_STORE_URL: redis://redis:6379/0
    deploy:
      replicas: 2
    depends_on:
      redis:
        condition: service_healthy
    networks: [web, store]
    init: true
    read_only: true
    tmpfs: /tmp
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 20s
    restart: unless-stopped

  redis:
    image: redis:7-alpine
    # Erased messages stay in the append-only file until it is rewritten, so that is done early.
    command: [redis-server, --appendonly, "yes", --auto-aof-rewrite-min-size, 256kb, --maxmemory-policy, noeviction]
    volumes:
      - redis:/data
    networks: [store]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
    restart: unless-stopped

  caddy:
    image: caddy:2-alpine
    environment:
      DOMAIN: ${DOMAIN}
    ports: ["80:80", "443:443"]
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    networks: [web]
    restart: unless-stopped

networks:
  web:
  store:
    internal: true

volumes:
  redis:
  certificates:
