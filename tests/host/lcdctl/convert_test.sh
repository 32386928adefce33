#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# packaging/convert-files, on files as lcdctl 0.3.0 took them.

# shellcheck source=tests/host/lcdctl/lib.sh
. "$(dirname "$0")/lib.sh"

convert=$(realpath "$(dirname "$0")/../../../packaging/convert-files")

_new_folder() {
	cd "$(mktemp -d)"
}

layouts_and_pictures_open_as_they_did() {
	local encoding

	preview 8 2
	for encoding in UTF-{16,32} UTF-16{LE,BE} WINDOWS-1252; do
		_new_folder
		mkdir glyphs
		printf '# Küche\r\nCafé|€\r\n21°C' | iconv -f UTF-8 -t "$encoding" >status.layout
		printf '// Höhe\n{4, 14}\n' | iconv -f UTF-8 -t "$encoding" >'glyphs/up arrow'
		expect_error 2 'status.layout:1: not UTF-8' preview --layout status.layout
		"$convert" .
		expect_eq $'Café   €\n21°C    ' "$(lcdctl preview -p -s 8x2 --layout status.layout)"
		lcdctl glyph 0 'glyphs/up arrow'
		expect_eq 040e000000000000 "$(lcdctl get glyph0)"
	done
}

each_line_keeps_its_meaning() {
	local before after

	while IFS='|' read -r before after; do
		_new_folder
		printf %b "$before" | tee ../original >settings.conf
		"$convert" .
		printf %b "$after" | cmp - settings.conf || fail "for $before"
		cmp ../original settings.conf.before-utf8
	done <<-'END'
		# 20°\nalert = "20\xb0 \x80"\r\n|# 20°\nalert = "20° €"\r\n
		\xc3\xa9\xe4\xf6 \\n%s\r°|Ã©äö \\n%s\r°
		°°\xe4 cut\n°\xe2\x82|°°� cut\n°��
		\xef\xbb\xbf\xe4 marked|\xef\xbb\xbf� marked
		\x81\xed\xa0\x80 ok|�í\xc2\xa0€ ok
		\xfe\xff\0a\xd8\x3d\xde\0\xdc\0\0b\n|\xef\xbb\xbfa😀b
		null\0\0 bytes|null?? bytes
	END
}

it_keeps_owner_mode_and_links_and_converts_once() {
	local before

	_new_folder
	mkdir etc
	printf '\xe4' >elsewhere
	chmod 640 elsewhere
	((EUID)) || chown 12:34 elsewhere
	ln -s ../elsewhere etc/status.layout
	before=$(stat -c '%u %g %a' elsewhere)
	expect_in 'etc/status.layout is now UTF-8' "$("$convert" etc)"
	expect_eq ä "$(<elsewhere)"
	expect_eq "$before/$before/" "$(stat --printf '%u %g %a/' elsewhere etc/*.before-utf8)"

	printf '\xf6' >elsewhere
	expect_status 0 "$convert" etc
	expect_eq $'\xf6\xe4' "$output$(cat etc/*)"
}

other_files_stay_as_they_are() {
	local before

	_new_folder
	printf '\xef\xbb\xbf21°C 😀\r\n' >status.layout
	printf '# K\xfcche\nSTATUS_OPTIONS=--page 10\n' >services.conf
	printf '#!/bin/sh\necho 21\xdfC >/dev/lcd\n' >script
	printf '\x89PNG\r\n\x1a\n\0\0\0\rIHDR' >picture
	printf '\0\0\0a\0b\0c\0d' >binary
	: >empty
	before=$(cksum ./*)
	expect_status 0 "$convert" .
	expect_eq "$before" "$output$(cksum ./*)"
	"$convert" missing
}

a_failure_changes_nothing() {
	_new_folder
	mkdir etc bin
	printf '\xe4' >etc/status.layout
	ln -s /bin/false bin/iconv
	PATH=$PWD/bin:$PATH fails_with 'status.layout stays as it was' "$convert" etc
	expect_eq $'\xe4' "$(cat etc/*)"
}

tap_all
