#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The manual's layouts that run another program.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

# The stand-in prints a line for each container, as a Go template does with no "table" before it.
each_container_has_a_row() {
	mkdir bin
	printf '%s\n' '#!/bin/sh' '[ "$*" = "ps --format {{.Names}}" ] && printf "%s\n" web db pihole' >bin/docker
	chmod +x bin/docker
	recipe recipes.md 'docker ps' >layout
	PATH=$PWD/bin:$PATH
	expect_output "$(printf '%-16s\n' web db; echo ---; printf '%-16s\n' pihole '')" \
		lcdctl preview --plain --size 16x2 --layout layout
	expect_output "$(printf '%-20s\n' web db pihole '')" lcdctl preview --plain --layout layout
}

# The broker is the test's own, and its clients read its port from their files of options.
an_mqtt_topic_is_followed() {
	local port=$((20000 + $$ % 10000)) size columns rest

	printf '%s\n' "listener $port 127.0.0.1" 'allow_anonymous true' >broker.conf
	echo "-p $port" | tee mosquitto_pub >mosquitto_sub
	export XDG_CONFIG_HOME=$PWD
	start /usr/sbin/mosquitto -c broker.conf 2>log
	timeout 10 sh -c 'until grep -q running log; do sleep 0.05; done' || fail "$(<log)"
	recipe recipes.md mosquitto_sub >layout
	for size in 16x2:/ 20x4:///; do
		columns=${size%x*} rest=${size#*:}
		preview "$columns" "${size:3:1}"
		mosquitto_pub -h localhost -t garden/temperature -r -m 9.5
		start lcdctl status --layout layout
		await_display "$(printf 'Garden%*s' $((columns - 6)) 9.5)$rest"
		seq 200 | mosquitto_pub -h localhost -t garden/temperature -l
		await_display "$(printf 'Garden%*s' $((columns - 6)) 200)$rest"
		stop
	done
}

tap_all
