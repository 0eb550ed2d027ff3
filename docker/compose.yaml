# The RTI and the mall; with --profile experiments, Redis and workers too. See docs/deployment.md.
name: tutti

x-tutti: &tutti
  build:
    context: ..
    dockerfile: docker/Dockerfile
  # As process 1, a federate would ignore SIGTERM.
  init: true
  cap_drop: [ALL]

x-token: &token
  TUTTI_TOKEN: ${TUTTI_TOKEN:?set it to a long random text}

x-federate: &federate
  <<: *tutti
  environment:
    <<: *token
    TUTTI_RTI: rti:15160
  depends_on:
    rti: { condition: service_healthy }

x-queue-client: &queue-client
  <<: *tutti
  environment:
    TUTTI_REDIS: redis://:${REDIS_PASSWORD:-${TUTTI_TOKEN}}@redis:6379

services:
  rti:
    <<: *tutti
    command: [serve]
    environment:
      <<: *token
      TUTTI_GRPC_PORT: "15160"
      TUTTI_HLA_PORT: "15164"
      TUTTI_HTTP_PORT: "15180"
    ports: ["127.0.0.1:15160:15160", "127.0.0.1:15164:15164", "127.0.0.1:15180:15180"]
    volumes: ["data:/data"]
    healthcheck:
      # With or without TLS. It asks its own container, whose certificate is made out to another name.
      test:
        - CMD
        - node
        - -e
        - >-
          const ask = (scheme, otherwise) => require(scheme)
          .get(scheme + '://127.0.0.1:15180/ready', { rejectUnauthorized: false })
          .on('response', ({ statusCode }) => process.exit(statusCode === 200 ? 0 : 1)).on('error', otherwise);
          ask('http', () => ask('https', () => process.exit(1)))
      interval: 5s
      timeout: 10s
      start_period: 60s

  food-court:
    <<: *federate
    command: [federate, food-court, --until, "${MALL_UNTIL:-600}", --json]
  bank:
    <<: *federate
    command: [federate, bank, --until, "${MALL_UNTIL:-600}", --json]
  network:
    <<: *federate
    command: [federate, network, --until, "${MALL_UNTIL:-600}", --json]

  redis:
    image: redis:7-alpine
    profiles: [experiments]
    # The queue holds only work in progress, so nothing goes to disk.
    command:
      [redis-server, --bind, 0.0.0.0, --port, "6379", --save, "", --requirepass, "${REDIS_PASSWORD:-${TUTTI_TOKEN}}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:-${TUTTI_TOKEN}}
    healthcheck:
      test: [CMD, redis-cli, -e, -p, "6379", ping]
      interval: 5s
      start_period: 60s

  worker:
    <<: *queue-client
    profiles: [experiments]
    command: [worker]
    deploy: { replicas: 2 }
    restart: unless-stopped
    # It finishes its runs first.
    stop_grace_period: 60s
    depends_on:
      redis: { condition: service_healthy }

  experiment:
    <<: *queue-client
    profiles: [experiments]
    command: [experiment, bank, --set, "tellers=2,3", --replications, "3", --json]
    volumes: ["data:/data"]
    depends_on:
      redis: { condition: service_healthy }
      worker: { condition: service_started }

volumes:
  data:
