// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/base.h"

/* Far more than any configuration file. */
#define MAX_FILE_SIZE	(1 << 20)

/* The file between file_prepare() and file_commit(). */
static struct {
	const char *target;
	const char *folder;
	const char *path;	/* its name just before it takes the target's */
	FILE *file;
	bool named;		/* it has that name by now */
	sigset_t signals;	/* that were blocked before */
} draft;

void die_of_file(const char *verb, const char *path, int error)
{
	bool denied = error == EACCES || error == EPERM;

	errx(denied ? EXIT_NO_PERMISSION : EXIT_FAILURE, "cannot %s %s: %s%s", verb, path,
	     strerror(error), denied && geteuid() ? "; use sudo" : "");
}

static ssize_t contents_append(void *cookie, const char *bytes, size_t size)
{
	struct contents *contents = cookie;
	char *grown = realloc(contents->bytes, contents->size + size + 1);

	if (!grown)
		return 0;
	*(char *)mempcpy(grown + contents->size, bytes, size) = '\0';
	contents->bytes = grown;
	contents->size += size;
	return size;
}

/*
 * What is written to the stream is in @contents after contents_close(). open_memstream() will
 * not do: when memory runs out, glibc's drops text, and neither ferror() nor fclose() says so.
 */
FILE *contents_open(struct contents *contents)
{
	cookie_io_functions_t functions = { .write = contents_append };

	*contents = (struct contents){ .bytes = allocated(strdup("")) };
	return allocated(fopencookie(contents, "w", functions));
}

void contents_close(FILE *stream)
{
	if (ferror(stream) || fclose(stream))
		errx(EXIT_FAILURE, "out of memory");
}

/* Returns false, and no contents, if there is no such file. */
bool file_load(const char *path, struct contents *contents)
{
	FILE *out = contents_open(contents);
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char block[4096];
	ssize_t size;

	if (fd < 0 && errno != ENOENT)
		die_of_file("read", path, errno);
	while (fd >= 0 && (size = read(fd, block, sizeof(block)))) {
		if (size < 0 || contents->size > MAX_FILE_SIZE)
			die_of_file("read", path, size < 0 ? errno : EFBIG);
		fwrite(block, 1, size, out);
	}
	contents_close(out);
	return fd >= 0 && !close(fd);
}

/* FAT has neither owners nor modes, and says so in several ways. */
static bool copy_permissions(int fd, const char *path, gid_t readers)
{
	mode_t mode = readers == ALL_USERS ? 0644 : 0640;
	struct stat old = { .st_uid = -1, .st_gid = readers, .st_mode = mode };

	stat(path, &old);
	if (fchown(fd, old.st_uid, old.st_gid) && errno != EPERM && errno != EOPNOTSUPP)
		return false;
	return !fchmod(fd, old.st_mode & 0777) || errno == EPERM || errno == EOPNOTSUPP;
}

static void remove_draft(void)
{
	if (draft.named)
		unlink(draft.path);
}

/*
 * Writes the new contents beside the file, so that a full disk shows now. They have no name
 * until file_commit(), so even a kill leaves nothing of them. Other signals wait until then.
 * A file keeps its permissions, and a new one is for the group @readers.
 */
void file_prepare(const char *path, const struct contents *contents, gid_t readers)
{
	size_t size = contents->size;
	sigset_t all;
	int fd;

	/* A symbolic link stays one. */
	draft.target = realpath(path, NULL) ?: errno == ENOENT ? path : NULL;
	if (!draft.target)
		die_of_file("write", path, errno);
	draft.folder = dirname(format("%s", draft.target));
	draft.path = format("%s.lcdctl-new", draft.target);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &draft.signals);
	atexit(remove_draft);

	/* FAT has no nameless files. What a kill or a power cut has left there goes now. */
	unlink(draft.path);
	fd = open(draft.folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0600);
	if (fd < 0 && errno == EOPNOTSUPP) {
		fd = open(draft.path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
		draft.named = fd >= 0;
	}
	draft.file = fd < 0 ? NULL : fdopen(fd, "w");
	if (!draft.file || fwrite(contents->bytes, 1, size, draft.file) < size ||
	    fflush(draft.file) || !copy_permissions(fd, draft.target, readers) || fsync(fd))
		die_of_file("write", path, errno);
}

/* Puts the prepared contents in place. Returns 0, or an error number if the file is as it was. */
int file_commit(void)
{
	char nameless[32];
	int fd;

	snprintf(nameless, sizeof(nameless), "/proc/self/fd/%d", fileno(draft.file));
	if (!draft.named && linkat(AT_FDCWD, nameless, AT_FDCWD, draft.path, AT_SYMLINK_FOLLOW))
		return errno;
	draft.named = true;
	if (fclose(draft.file) || rename(draft.path, draft.target))
		return errno;
	draft.named = false;

	fd = open(draft.folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0 || (fsync(fd) && errno != EINVAL))
		die_of_file("write", draft.target, errno);
	close(fd);
	sigprocmask(SIG_SETMASK, &draft.signals, NULL);
	return 0;
}

/* Makes or replaces a file. Whatever happens, it holds all of the old or all of the new. */
void file_replace(const char *path, const struct contents *contents, gid_t readers)
{
	int error;

	file_prepare(path, contents, readers);
	error = file_commit();
	if (error)
		die_of_file("write", path, error);
}

/* With its parents, and readable by all whatever the umask. */
void make_folder(const char *path)
{
	if (!access(path, F_OK))
		return;
	make_folder(dirname(format("%s", path)));
	if (mkdir(path, 0755) ? errno != EEXIST : chmod(path, 0755))
		die_of_file("make", path, errno);
}
