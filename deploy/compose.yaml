# whirlwatch with Mosquitto, InfluxDB and PostgreSQL. docs/deployment.md has the first start.
name: whirlwatch

services:
  whirlwatch:
    build: { context: .., dockerfile: deploy/Dockerfile }
    restart: unless-stopped
    init: true
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    stop_grace_period: 15s
    environment:
      WHIRLWATCH_BROKER: mqtt://mosquitto:1883
      WHIRLWATCH_BROKER_USER: whirlwatch
      WHIRLWATCH_BROKER_PASSWORD: ${MQTT_PASSWORD:?set it in deploy/.env}
      WHIRLWATCH_INFLUX: http://whirlwatch:${INFLUX_PASSWORD:?set it in deploy/.env}@influxdb:8086
      WHIRLWATCH_DATABASE: postgresql://whirlwatch:${POSTGRES_PASSWORD:?set it in deploy/.env}@postgres/whirlwatch
    # There is no TLS here, so the ports stay on this computer unless LISTEN says otherwise.
    ports: ["${LISTEN:-127.0.0.1}:3000:3000"]
    volumes: [whirlwatch:/var/lib/whirlwatch]
    depends_on:
      mosquitto: { condition: service_started }
      influxdb: { condition: service_started }
      postgres: { condition: service_healthy }

  mosquitto:
    image: eclipse-mosquitto:2.0
    restart: unless-stopped
    environment:
      MQTT_PASSWORD: ${MQTT_PASSWORD}
    # Sets the server's password, and keeps those of the gateways.
    command:
      - sh
      - -ec
      - |
        cd /mosquitto/data
        touch passwords && chmod 600 passwords
        mosquitto_passwd -b passwords whirlwatch "$$MQTT_PASSWORD"
        chown mosquitto:mosquitto passwords
        exec mosquitto -c /etc/mosquitto/mosquitto.conf
    ports: ["${LISTEN:-127.0.0.1}:1883:1883"]
    volumes:
      - ./mosquitto.conf:/etc/mosquitto/mosquitto.conf:ro
      - ../examples/mosquitto/acl:/etc/mosquitto/acl:ro
      - mosquitto:/mosquitto/data

  # 1.x is the line that whirlwatch is tested on.
  influxdb:
    image: influxdb:1.11
    restart: unless-stopped
    environment:
      INFLUXDB_DB: whirlwatch
      INFLUXDB_ADMIN_USER: whirlwatch
      INFLUXDB_ADMIN_PASSWORD: ${INFLUX_PASSWORD}
      INFLUXDB_HTTP_AUTH_ENABLED: "true"
      INFLUXDB_HTTP_LOG_ENABLED: "false"
      INFLUXDB_REPORTING_DISABLED: "true"
    volumes: [influxdb:/var/lib/influxdb]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: whirlwatch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    healthcheck:
      # Over TCP, which the server that makes the database at the first start does not listen on.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=whirlwatch]
      interval: 5s
      start_period: 1m
    volumes: [postgres:/var/lib/postgresql/data]

volumes:
  whirlwatch:
  mosquitto:
  influxdb:
  postgres:
