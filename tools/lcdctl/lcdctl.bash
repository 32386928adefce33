# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Bash completion for lcdctl. Commands, options and settings come from lcdctl itself.

_lcdctl_words() {
	mapfile -t COMPREPLY < <(compgen -W "$*" -- "$word")
}

# With no value, 'set' changes nothing, and says what the setting takes.
_lcdctl_values() {
	_lcdctl_words "$(lcdctl set -- "$1" 2>&1 | sed -n 's/.* takes one of: //p')"
}

_lcdctl_files() {
	compopt -o filenames 2>/dev/null
	mapfile -t COMPREPLY < <(compgen -f -- "$word")
}

_lcdctl() {
	local word=${COMP_WORDS[COMP_CWORD]} command='' previous='' device=() choosing='' each
	local sizes='8x1 8x2 12x2 16x1 16x2 16x4 20x1 20x2 20x4 24x1 24x2 40x1 40x2 40x4'

	# Bash makes a word of the = in --option=value. A chosen device is passed over.
	[[ $word != = ]] || word=
	for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		case $choosing:$each in
		*:=) ;;
		yes:*) device=(-d "$each") choosing= ;;
		:-d | :--device) choosing=yes ;;
		:-*) previous=$each ;;
		*) previous=$each command=${command:-$each} ;;
		esac
	done
	[[ ! $choosing ]] || previous=-d

	COMPREPLY=()
	case $command:$previous:$word in
	*:-d:*)
		_lcdctl_words "$(compgen -G '/dev/lcd*'; compgen -G '/dev/ttyLCD*')" ;;
	*:-a:* | *:--align:*)
		_lcdctl_words left centre right ;;
	*:-k:* | *:--keys:*)
		_lcdctl_words "$(compgen -G '/dev/input/event*'; compgen -G '/dev/input/by-*/*event*')" ;;
	show:-e:* | show:--encoding:*)
		_lcdctl_words utf-8 utf-16 iso-8859-{1,2,15} windows-125{0,1,2} ;;
	*:*:-*)
		_lcdctl_words "$(lcdctl ${command:+"$command"} --help 2>/dev/null |
			sed -n 's/^  -., \(--[a-z-]*\).*/\1/p')" ;;
	:*)
		_lcdctl_words "$(lcdctl --help | sed -n '/^Commands:/,$s/^  \([a-z]*\) .*/\1/p')" ;;
	preview:-r:* | preview:--rom:*)
		_lcdctl_values rom ;;
	setup:-b:* | setup:--board:*)
		_lcdctl_words "$(lcdctl setup --help | sed -n 's/^The boards are: //p')" ;;
	setup:-P:* | setup:--backpack:*)
		_lcdctl_words "$(lcdctl setup --help | sed -n 's/^The backpacks are: //p')" ;;
	setup:-s:* | setup:--size:*)
		_lcdctl_words "$sizes" 16x1-split ;;
	preview:-s:* | preview:--size:*)
		_lcdctl_words "$sizes" ;;
	setup:-B:* | setup:--bus:*)
		_lcdctl_words "$(compgen -G '/sys/bus/i2c/devices/i2c-*' | sed 's/.*-//')" ;;
	get:* | restore:* | set:set:* | set:-*)
		_lcdctl_words "$(lcdctl "${device[@]}" get 2>/dev/null | sed 's/=.*//')" ;;
	set:*)
		_lcdctl_values "${previous%%=*}" ;;
	show:* | glyph:[0-7]:* | status:-l:* | preview:-l:* | *:--layout:*)
		_lcdctl_files ;;
	esac
}

complete -F _lcdctl lcdctl
