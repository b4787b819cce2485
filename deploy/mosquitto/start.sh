#!/bin/sh
# Starts the compose file's broker with two users: Dispatch, and "vehicle", which may not give orders.
set -eu
: "${VDA5050_PASSWORD:?set it in .env}" "${VEHICLE_PASSWORD:?set it in .env}"

PATH=$PATH:/usr/sbin
folder=$(mktemp -d)
umask 077
printf '%s:%s\n' "${VDA5050_USERNAME:=dispatch}" "$VDA5050_PASSWORD" vehicle "$VEHICLE_PASSWORD" >"$folder/passwords"
mosquitto_passwd -U "$folder/passwords"

cat >"$folder/rights" <<END
user $VDA5050_USERNAME
topic readwrite +/v2/#

user vehicle
topic read +/v2/+/+/order
topic read +/v2/+/+/instantActions
topic write +/v2/+/+/state
topic write +/v2/+/+/connection
topic write +/v2/+/+/factsheet
topic write +/v2/+/+/visualization
END

cat >"$folder/mosquitto.conf" <<END
listener ${LISTEN:-1883}
password_file $folder/passwords
acl_file $folder/rights
max_packet_size 1048576
END

exec mosquitto -c "$folder/mosquitto.conf"
