# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Bash completion for lcdctl. Commands, options and settings come from lcdctl itself.

_lcdctl_words() {
	mapfile -t COMPREPLY < <(compgen -W "$*" -- "$word")
}

_lcdctl_files() {
	compopt -o filenames 2>/dev/null
	mapfile -t COMPREPLY < <(compgen -f -- "$word")
}

_lcdctl() {
	local word=${COMP_WORDS[COMP_CWORD]} command='' previous='' device=() choosing='' each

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
		_lcdctl_words "$(compgen -G '/dev/lcd*')" ;;
	*:-a:* | *:--align:*)
		_lcdctl_words left centre right ;;
	show:-e:* | show:--encoding:*)
		_lcdctl_words utf-8 utf-16le utf-16be windows-1252 ;;
	*:*:-*)
		_lcdctl_words "$(lcdctl ${command:+"$command"} --help 2>/dev/null |
			sed -n 's/^  -., \(--[a-z-]*\).*/\1/p')" ;;
	:*)
		_lcdctl_words "$(lcdctl --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')" ;;
	set:display:* | set:cursor:* | set:blink:* | set:backlight:* | set:wrap:* | set:scroll:*)
		_lcdctl_words on off ;;
	set:encoding:*)
		_lcdctl_words utf-8 raw ;;
	set:rom:*)
		_lcdctl_words a00 a02 european cyrillic ascii ;;
	get:* | set:set:* | set:-*)
		_lcdctl_words "$(lcdctl "${device[@]}" get 2>/dev/null | sed 's/=.*//')" ;;
	show:* | glyph:[0-7]:* | status:-l:* | status:--layout:*)
		_lcdctl_files ;;
	esac
}

complete -F _lcdctl lcdctl
