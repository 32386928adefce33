# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What install and uninstall share: the manifest, a list of the files that were
# installed and (ending in a slash) the directories that were made for them.

# Running as root must leave no cache behind either.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# shellcheck source=scripts/lib.sh
TEXTLCD_CACHE=$work . "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib.sh"

umask 022
PATH=$PATH:/usr/sbin:/sbin
root=${DESTDIR:+$(realpath -m "$DESTDIR")}
state=/var/lib/textlcd
# shellcheck disable=SC2034 # for those who source this
manifest=$root$state/manifest

need_root() {
	[[ $root ]] || ((EUID == 0)) || die "this changes the system: run 'sudo make $1'"
}

# The manifest is written last, so what is newer in /etc has been edited, and is now the user's.
disown_edited_files() {
	local path

	[[ -e $manifest ]] || return 0
	while read -r path; do
		if [[ $path == /etc/* && -f $root$path && ! -L $root$path && $root$path -nt $manifest ]]; then
			say "you have changed $path, so it is kept"
		else
			echo "$path"
		fi
	done <"$manifest" >"$work/manifest"
	cp "$work/manifest" "$manifest"
}

# remove_paths: remove the manifest entries on standard input, from DKMS too.
remove_paths() {
	local path

	LC_ALL=C sort -ru | while read -r path; do
		if [[ ! $root && $path =~ ^/usr/src/textlcd-([^/]+)/dkms.conf$ ]] &&
			[[ -d /var/lib/dkms/textlcd/${BASH_REMATCH[1]} ]]; then
			dkms remove "textlcd/${BASH_REMATCH[1]}" --all </dev/null
		fi
		if [[ $path != */ ]]; then
			rm -f "$root$path"
		elif [[ -d $root$path ]]; then
			# Python writes this when root imports the package.
			[[ $path != */dist-packages/textlcd/* ]] || rm -rf "$root${path}__pycache__"
			rmdir --ignore-fail-on-non-empty "$root$path"
		fi
	done
}

reload_systemd() {
	[[ $root || ! -d /run/systemd/system ]] || systemctl daemon-reload
}
