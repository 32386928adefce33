// SPDX-License-Identifier: GPL-2.0
/*
 * On a terminal COMMAND gets one of its own, so that its output can be put above the picture.
 * It stays in our process group, where Ctrl-C and Ctrl-Z reach it.
 */
#include <errno.h>
#include <libgen.h>
#include <paths.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "preview/preview.h"

enum { SIGNALS, KEYBOARD, OUTPUT };

static struct pollfd watched[] = { { -1, POLLIN }, { -1, POLLIN }, { -1, POLLIN } };
static struct termios usual;
static int terminal = -1;

/* In the background it is the shell's. */
static void take_keyboard(bool take)
{
	struct termios mode = usual;

	mode.c_lflag &= take ? ~(ICANON | ECHO) : ~0;
	watched[KEYBOARD].fd = tcgetpgrp(terminal) == getpgrp() ? terminal : -1;
	tcsetattr(watched[KEYBOARD].fd, TCSANOW, &mode);
}

/* What is not a key of the display, or has no reader there, is COMMAND's input. */
static void read_keyboard(void)
{
	static const char *const arrows[] = { "up", "down", "right", "left" };
	char bytes[256] = "";
	ssize_t size = read(terminal, bytes, sizeof(bytes) - 3), length;

	if (!size || (size < 0 && errno != EAGAIN))
		watched[KEYBOARD].fd = -1;
	for (char *at = bytes; at < bytes + size; at += length) {
		const char *key = *at == '\n' || *at == '\r' ? "select" : NULL;

		length = 1;
		if (*at == '\033' && memchr("[O", at[1], 2) && at[2] >= 'A' && at[2] <= 'D') {
			key = arrows[at[2] - 'A'];
			length = 3;
		}
		if (!(key && server_press(key)) && write(watched[OUTPUT].fd, at, length) < 0)
			return;
	}
}

/* The limit is more than a terminal holds, and keeps an endless writer from stopping the rest. */
static void pass_output_on(void)
{
	char bytes[BUFSIZ];
	ssize_t size;

	for (int i = 0; i < 32 && (size = read(watched[OUTPUT].fd, bytes, BUFSIZ)) > 0; i++) {
		picture_erase_floating();
		fwrite(bytes, 1, size, stdout);
	}
}

/* Returns COMMAND's end of its terminal. We keep that open too, so ours never hangs up. */
static int share_terminal(void)
{
	struct winsize size = {};
	int inner;

	terminal = open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	tcgetattr(terminal < 0 ? STDOUT_FILENO : terminal, &usual);
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	if (openpty(&watched[OUTPUT].fd, &inner, NULL, &usual, &size))
		err(EXIT_FAILURE, "cannot make a terminal for COMMAND; try --plain");
	fcntl(watched[OUTPUT].fd, F_SETFL, O_NONBLOCK);
	setvbuf(stdout, NULL, _IOFBF, 0);
	take_keyboard(true);
	return inner;
}

/* Scripts and Python call lcdctl by its name. A folder that is on the PATH keeps its place. */
static void put_lcdctl_on_path(void)
{
	const char *folder = dirname(sysfile_target("/proc/self/exe"));
	const char *path = getenv("PATH") ?: _PATH_DEFPATH;

	if (!strstr(format(":%s:", path), format(":%s:", folder)))
		setenv("PATH", format("%s:%s", folder, path), true);
}

static __noreturn void become(char **argv, int inner, const sigset_t *mask)
{
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	for (int fd = STDIN_FILENO; inner >= 0 && fd <= STDERR_FILENO; fd++)
		if (isatty(fd))
			dup2(inner, fd);
	close(inner);
	close(watched[OUTPUT].fd);
	sigprocmask(SIG_SETMASK, mask, NULL);
	put_lcdctl_on_path();
	execvp(argv[0], argv);
	err(errno == ENOENT ? 127 : 126, "cannot run %s", argv[0]);
}

/* Returns COMMAND's exit status, as a shell gives it. Only if @live is there a picture before. */
int run_previewed(struct textlcd_core *core, char **argv, bool live, void (*draw)(bool is_final))
{
	const int numbers[] = { SIGCHLD, SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM };
	struct signalfd_siginfo caught;
	sigset_t mask = {}, usual_mask;
	struct rlimit files;
	int inner, status;
	pid_t child;

	for (size_t i = 0; i < countof(numbers); i++)
		sigaddset(&mask, numbers[i]);
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &mask, &usual_mask);
	watched[SIGNALS].fd = signalfd(-1, &mask, SFD_NONBLOCK | SFD_CLOEXEC);
	setenv("LCDCTL_DEVICE", server_start(core), true);
	inner = live ? share_terminal() : -1;
	child = fork();
	if (child < 0)
		err(EXIT_FAILURE, "cannot run %s", argv[0]);
	if (!child)
		become(argv, inner, &usual_mask);

	/* A program that leaks its connections must run out of descriptors before we do. */
	getrlimit(RLIMIT_NOFILE, &files);
	setrlimit(RLIMIT_NOFILE, &(struct rlimit){ files.rlim_max, files.rlim_max });
	while (!waitpid(child, &status, WNOHANG)) {
		server_run(watched, countof(watched), true);
		/* The display stays until COMMAND has ended, which may want a last word. */
		while (read(watched[SIGNALS].fd, &caught, sizeof(caught)) > 0) {
			if (caught.ssi_signo == SIGCONT)
				take_keyboard(true);
			else if (caught.ssi_code == SI_USER || caught.ssi_signo == SIGHUP)
				kill(child, caught.ssi_signo);
		}
		if (watched[KEYBOARD].revents && watched[KEYBOARD].fd >= 0)
			read_keyboard();
		if (terminal < 0)
			server_warn_of_no_keys();
		if (live) {
			pass_output_on();
			draw(false);
		}
	}

	server_run(watched, countof(watched), false);
	pass_output_on();
	picture_erase_floating();
	take_keyboard(false);
	if (live)
		putchar('\n');
	draw(true);
	server_warn_of_spare_keys();
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
