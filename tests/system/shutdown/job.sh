# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The displays that tests/system/shutdown/run looks at, as a guest leaves them.
set -e
cd /sys/class/misc

# The message must get past a shift, a dark display, a running marquee, the alert and a pop-up.
panel plug columns=16 rows=2 readable
printf 'Safe to unplug\n21°C %%s\e[L-' | tee lcd/reboot_message >lcd/shutdown_message
echo 'a text that is too long for its row' >lcd/row1
printf 'old\e[LR\e[Ld' >/dev/lcd
echo 'Shutting down' >lcd/alert
exec 3>/dev/lcd
printf '\e[LP0;Starting' >&3

# No message is set, and a writer is busy to the end.
panel plug columns=16 rows=2 wiring=plate log_chip
while printf '\fbusy %d' $((++count)); do sleep 0.01; done >/dev/lcd1 2>/dev/null &

# These two need their I2C adapter to go down after them.
panel plug columns=16 rows=2 wiring=backpack
echo 1 >lcd2/backlight_timeout_ms
echo 1 >lcd2/display_timeout_ms
printf 'Lit again\e[L+' | tee lcd2/reboot_message >lcd2/shutdown_message

panel plug columns=16 rows=2 wiring=expander
echo 'Bye' >lcd3/shutdown_message
echo 'Back' >lcd3/reboot_message

panel plug columns=16 rows=2
echo 0 >lcd4/backlight

# A module that has gone must not hold the shutdown up.
panel plug columns=16 rows=2 readable
panel -s 5 inject unplug value=1

# pwm-backlight turns its light off as the system goes down.
panel plug columns=16 rows=2 pwm
echo 40 >/sys/class/backlight/sim-light6/brightness
echo Dimmed >lcd6/shutdown_message
panel plug columns=16 rows=2 pwm
printf 'Dark\e[L-' | tee lcd7/reboot_message >lcd7/shutdown_message
sleep 0.1
