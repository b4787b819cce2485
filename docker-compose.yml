# Dispatch on PostgreSQL. Both secrets come from the environment or from a .env file: see docs/operate/operations.md.
services:
  dispatch:
    build: .
    restart: unless-stopped
    depends_on:
      postgres:
        condition: service_healthy
    environment:
      ConnectionStrings__Dispatch: Host=postgres;Database=dispatch;Username=dispatch
      # Apart from the connection string, the password needs no quoting.
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      Dispatch__AdminKey: ${DISPATCH_ADMIN_KEY:?set it in .env}
      Dispatch__LogFormat: json
      # VDA 5050 is off while the broker is empty: see docs/integrate/vda5050.md.
      Dispatch__Vda5050__Broker: ${VDA5050_BROKER:-}
      Dispatch__Vda5050__Username: ${VDA5050_USERNAME:-dispatch}
      Dispatch__Vda5050__Password: ${VDA5050_PASSWORD:-}
    ports:
      - 127.0.0.1:5080:5080
    # The health check is the image's own.
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_DB: dispatch
      POSTGRES_USER: dispatch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new database answers on the Unix socket and then stops.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=dispatch]
      interval: 5s
      timeout: 5s
      retries: 12

  mosquitto:
    profiles: [vda5050]
    image: eclipse-mosquitto:2
    restart: unless-stopped
    environment:
      VDA5050_USERNAME: ${VDA5050_USERNAME:-dispatch}
      VDA5050_PASSWORD: ${VDA5050_PASSWORD:-}
      VEHICLE_PASSWORD: ${VEHICLE_PASSWORD:-}
    entrypoint: [sh, /mosquitto/config/start.sh]
    user: mosquitto
    volumes:
      - ./deploy/mosquitto:/mosquitto/config:ro
    ports:
      - 127.0.0.1:1883:1883
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

volumes:
  postgres:
