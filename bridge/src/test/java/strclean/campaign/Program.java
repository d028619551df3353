package strclean.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A generated C program, which takes four arguments.
 *
 * @param body the lines of its function {@code work}; a block has a line for each brace
 * @param start what {@code main} does
 */
record Program(
    List<Parts.Declaration> declarations, List<String> body, String start, List<String> inputs) {
  static final String ONCE = "work(1, text, i, j, argv[3], argv[4]);";

  /** Reading headers is much of what a trial costs, so each is left out unless a word needs it. */
  private static final List<String> HEADERS =
      List.of(
          "ctype.h is(?!atty|w)[a-z]+|to(upp|low)er",
          "err.h v?errx?|v?warnx?",
          "dirent.h DIR",
          "error.h error",
          "fnmatch.h fnmatch",
          "getopt.h getopt_long\\w*",
          "grp.h getgrnam|initgroups",
          "langinfo.h nl_langinfo",
          "regex.h regex_t",
          "sys/ioctl.h ioctl",
          "sys/times.h tms",
          "libintl.h \\w*gettext|\\w*textdomain\\w*",
          "netdb.h gai_strerror|getaddrinfo",
          "poll.h poll",
          "pthread.h pthread_\\w+",
          "pwd.h passwd",
          "signal.h signal|sigaction|sigset_t",
          "stdio_ext.h __fpending",
          "syslog.h v?syslog",
          "termios.h termios|tcflush|tcdrain",
          "sys/file.h flock",
          "sys/resource.h rlimit|rusage|[gs]etpriority",
          "sys/statvfs.h statvfs",
          "sys/utsname.h uname",
          "sys/wait.h wait(pid|id|3)",
          "errno.h errno",
          "inttypes.h uintptr_t|strto.max",
          "locale.h setlocale|LC_MESSAGES",
          "malloc.h memalign",
          "math.h sqrtf?|a?(sin|cos|tan)[f2]?|expf?|log\\w*|(floor|ceil|round|fabs|pow|fmod)f?|a?(sin|cos|tan)h|cbrt|exp2|expm1|erfc?|l?rint|lround|trunc|hypot|fm(in|ax)|ldexp|(trunc|atan2|hypot|fmin|fmax)f|nearbyint|llr(int|ound)|copysignf?|remainder|frexp|modf",
          "setjmp.h jmp_buf",
          "stdarg.h va_list",
          "stddef.h offsetof",
          "stdio.h \\w*(printf|scanf)|FILE|std(in|out|err)|put[sc]\\w*|getchar\\w*|perror|remove|rename(at)?",
          "stdlib.h main",
          "string.h main",
          "time.h time_t|tm|timespec|clock\\w*|difftime",
          "wchar.h wchar_t|wcwidth|btowc|wctob|mblen|\\w*wcs\\w*|wmem\\w+",
          "wctype.h (is|to)w\\w+",
          "arpa/inet.h htons|htonl|ntohs|ntohl|send|recv|socket|listen|shutdown|setsockopt|socketpair|sockaddr|inet_\\w+",
          "fcntl.h AT_FDCWD|open|open64|creat|fcntl(64)?|O_RDWR",
          "sys/stat.h l?f?stat(64)?|utimensat|mkdir(at)?|mkfifo|f?chmod(at)?|umask",
          "sys/time.h i?timer?val",
          "utime.h utime",
          "sys/random.h getrandom",
          "unistd.h p?read(64)?|p?write|readlink(at)?|getlogin(_r)?|ttyname(_r)?|optind|getpgrp|setsid|getpagesize|sysconf|fchdir|fdatasync|unlinkat|faccessat|chroot|get\\w*(cwd|name|id|opt)|close|dup2?|isatty|fsync|u?sleep|f?truncate|lseek\\w*|f?chown|fork|_exit|unlink|chdir|rmdir|access|pipe2?|f?pathconf|getdtablesize|nice|tc[gs]etpgrp|set\\w+id|lockf|alarm|symlink|link",
          "zlib.h \\w*flate\\w*|Bytef|gz\\w+|zError|compressBound");

  String text() {
    String work =
        IntStream.range(0, body.size())
            .mapToObj(i -> body.get(i).replace("show(#", "show(" + i) + "\n")
            .collect(Collectors.joining());
    String inside = "";
    String outside = "";
    for (int i = declarations.size() - 1; i >= 0; i--) {
      Parts.Declaration each = declarations.get(i);
      if (mentions(outside + inside + work, each.name())) {
        outside = each.kind().equals("def") ? each.text() + "\n" + outside : outside;
        inside = each.kind().equals("def") ? inside : each.text() + "\n" + inside;
      }
    }
    String code =
        """
        void show(int, long);
        %sstatic void work(int depth, char *given, int i, int j, char *one, char *two) {
        long seen;
        %s%s}
        int main(int argc, char **argv) {
        if (argc != 5) return 0;
        int i = atoi(argv[1]) %% 8, j = atoi(argv[2]) & 3;
        char text[10] = "given";
        %s
        return 0;
        }
        """
            .formatted(outside, inside, work, start);
    return HEADERS.stream()
            .map(header -> header.split(" ", -1))
            .filter(header -> mentions(code, header[1]))
            .map(header -> "#include <" + header[0] + ">\n")
            .collect(Collectors.joining("", "#define _GNU_SOURCE\n", ""))
        + code;
  }

  static boolean mentions(String code, String words) {
    return Pattern.compile("\\b(" + words + ")\\b").matcher(code).find();
  }

  /** Each program that lacks one statement, or the braces of one block. */
  List<Program> smaller() {
    List<Program> all = new ArrayList<>();
    if (!start.equals(ONCE)) {
      all.add(new Program(declarations, body, ONCE, inputs));
    }
    for (int i = body.size() - 1; i >= 0; i--) {
      List<String> rest = new ArrayList<>(body);
      String removed = rest.remove(i);
      if (removed.endsWith("{")) {
        rest.remove(i + rest.subList(i, rest.size()).indexOf(indentOf(removed) + "}"));
      }
      if (!removed.strip().equals("}")) {
        all.add(new Program(declarations, rest, start, inputs));
      }
    }
    return all;
  }

  private static String indentOf(String line) {
    return line.substring(0, line.length() - line.stripLeading().length());
  }
}
