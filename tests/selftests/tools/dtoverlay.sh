#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Stands in for a Raspberry Pi's dtoverlay and dtparam. Like them it keeps a numbered list,
# and to remove one overlay it unloads all later ones and loads them again.
# $DTOVERLAY names the version, as pi-loader has them. Changes are logged in /tmp/calls.
set -eu
call="${0##*/} $*" folder=/boot/firmware/overlays list=/tmp/.dtoverlays/list
[[ $1 != -d ]] || { folder=$2 && shift 2; }
[[ $1 != -h ]] || exit 1
if [[ $1 == -D ]]; then
	pi-loader utils - "$folder/$2.dtbo" "${@:3}"
	: >dry_run.dtbo
	exit
fi
[[ -e $list ]] || { mkdir -p ${list%/*} && : >$list; }
[[ $1 == -l ]] || echo "$call" >>/tmp/calls
mapfile -t loaded <$list

# load INDEX NAME PARAMETER...: switching the bus on reveals a backpack, as panel $HEADER_SLOT.
load() {
	local IFS=$'\t' words=("${@:3}") i

	if [[ $2 == dtparam ]]; then
		panel plug wiring=backpack no_node
	else
		pi-loader "${DTOVERLAY:-utils}" /sys/firmware/devicetree/base "$folder/$2.dtbo" "${@:3}" >$list.dtbo
		panel overlay "loaded$1" $list.dtbo
	fi
	for i in "${!words[@]}"; do
		[[ ${words[i]} == *=* ]] || words[i]+='=true'
	done
	echo "$2$IFS${words[*]}" >>$list
}

# unload_from INDEX
unload_from() {
	local i

	for ((i = ${#loaded[@]} - 1; i >= $1; i--)); do
		case ${loaded[i]} in
		dtparam*) panel -s "${HEADER_SLOT:-0}" remove ;;
		*) panel overlay "loaded$i" ;;
		esac
	done
	sed -i "$(($1 + 1)),\$d" $list
}

# remove NAME: of several with that name, the last.
remove() {
	local at=$((${#loaded[@]} - 1)) i words

	until [[ $1 == "${loaded[at]%%$'\t'*}" ]]; do
		((at--)) || exit 1
	done
	unload_from $at
	for ((i = at + 1; i < ${#loaded[@]}; i++)); do
		IFS=$'\t' read -ra words <<<"${loaded[i]}"
		load $((i - 1)) "${words[@]}"
	done
}

case ${0##*/}:$1 in
dtparam:i2c_arm=on) load ${#loaded[@]} dtparam "$1" ;;
dtoverlay:-l) awk 'NR == 1 { print "Overlays (in load order):" } { sub("\t", "  "); gsub("\t", " "); print NR - 1 ":  " $0 }' $list ;;
dtoverlay:-r) remove "$2" ;;
dtoverlay:-R) unload_from 0 ;;
dtoverlay:[a-z]*) load ${#loaded[@]} "$@" ;;
*) exit 1 ;;
esac
