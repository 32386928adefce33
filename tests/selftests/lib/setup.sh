# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the suites of lcdctl setup share.

# shellcheck source=tests/selftests/lib/lcdctl.sh
. "$(dirname "${BASH_SOURCE[0]}")/lcdctl.sh"

only_in_the_rig
rules=/etc/udev/rules.d/61-textlcd-setup.rules
config=/boot/firmware/config.txt
tree=/sys/firmware/devicetree/base

# A display on I2C that the kernel knows nothing of. Sets $bus to its bus's number.
plug() {
	rm -f "$rules"*
	panel plug wiring=backpack no_node "$@"
	bus=$(panel get bus_dev)
	bus=${bus##*-}
}

# converse STATUS ANSWER... -- OPTION...
converse() {
	local expected=$1 answers=()

	while shift && [[ $1 != -- ]]; do
		answers+=("$1")
	done
	expect_status "$expected" on-terminal "${answers[@]}" -- lcdctl setup "${@:2}"
}

expect_size() {
	expect_eq "$1" "$(lcdctl -d "${2:-lcd}" get columns rows | xargs | tr ' ' x)"
}

expect_only_empty_writes() {
	expect_eq 'data_bytes=0 reads=0' "$(panel traffic | cut -d ' ' -f 3- | sort -u)"
}

expect_no_display() {
	[[ ! -e /dev/lcd && ! -e $rules ]] || fail 'something was left behind:' "$output"
}

# pi LINE...: until the test ends the guest is a Raspberry Pi, with these lines in config.txt.
# Its header has the I2C bus of panel $HEADER_SLOT and the pins of panel $GPIO_SLOT, both 0 at first.
pi() {
	local pins=/sim-panel${GPIO_SLOT:-0}

	rm -f "$rules"
	# shellcheck disable=SC2086 # a word for each label
	make-overlay / __symbols__ ${LABELS:-i2c1=/sim-panel${HEADER_SLOT:-0} gpio=$pins pwm=$pins} >symbols
	panel overlay symbols symbols
	replace "$tree/compatible" 'raspberrypi,4-model-b\0brcm,bcm2711\0'
	booted=()
	trap no_longer_a_pi EXIT
	mkdir -p "${config%/*}"
	cp -r /overlays "${config%/*}"
	printf '%s\n' "$@" >"$config"
	ln -s /tests/tools/dtoverlay.sh /bin/dtoverlay
	ln -s /tests/tools/dtoverlay.sh /bin/dtparam
	: >/tmp/calls
}

unload_overlays() {
	local name

	[[ ! -s /tmp/.dtoverlays/list ]] || dtoverlay -R
	for name in "${booted[@]}"; do
		panel overlay "$name"
	done
	booted=()
}

no_longer_a_pi() {
	unload_overlays
	panel overlay symbols
	restore "$tree/compatible"
	rm -rf /boot/firmware /tmp/.dtoverlays /tmp/calls /bin/dtoverlay /bin/dtparam "$rules" \
		/etc/default/raspi-*
}

# Give the kernel the overlays of config.txt and no others, as a boot does. The last is
# probed first, as nothing promises an order.
boot() {
	local line words lines=()

	unload_overlays
	while IFS= read -r line; do
		case $line in
		dtoverlay=*lcd*) lines=("${line#*=}" "${lines[@]}") ;;
		dtparam=*) ((!${#lines[@]})) || lines[0]+=,${line#*=} ;;
		esac
	done <"$config"
	rmmod textlcd
	for line in "${lines[@]}"; do
		IFS=, read -ra words <<<"$line"
		pi-loader firmware "$tree" "/overlays/${words[0]}.dtbo" "${words[@]:1}" >loaded
		panel overlay "booted${#booted[@]}" loaded
		booted=("booted${#booted[@]}" "${booted[@]}")
	done
	insmod /modules/textlcd.ko
}

expect_config() {
	expect_eq "$(printf '%s\n' "$@")" "$(<"$config")"
}

# expect_text NAME ROWS [SLOT]: the first row's text goes to /dev/NAME, and that panel shows ROWS.
expect_text() {
	printf '\f%s' "${2%%/*}" >"/dev/$1"
	expect_display "$2" "${3:-0}"
}
