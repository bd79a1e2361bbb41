#include "terminal/console.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <new>
#include <system_error>

#include "runfold/error.hpp"

namespace runfold::cli {
namespace {

/// Returns false, with errno set, if not all of `bytes` could be written.
bool write_fully(int descriptor, std::string_view bytes) noexcept {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<size_t>(written));
    } else if (errno == EAGAIN) {  // Whoever shares the descriptor has made it non-blocking.
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

}  // namespace

void reserve_standard_streams() noexcept {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) >= 0) continue;
    if (open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0) return;
  }
}

void allow_many_files() noexcept {
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

void throw_io_error(std::string_view path, std::string_view action, int error) {
  std::string_view remedy;
  if (error == ENOSPC || error == EDQUOT) remedy = "; free some space or write elsewhere";
  if (error == EFBIG) remedy = "; raise the limit on file size (ulimit -f) or write elsewhere";
  throw IoError(fmt::format("{}: cannot {}: {}{}", path, action,
                            std::generic_category().message(error), remedy),
                error);
}

bool stdout_is_terminal() noexcept {
  static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
  return is_terminal;
}

void print(std::string_view bytes) {
  if (stdout_is_terminal()) return print_raw(escape_controls(bytes));
  print_raw(bytes);
}

void print_raw(std::string_view bytes) {
  if (write_fully(STDOUT_FILENO, bytes)) return;
  const int error = errno;
  // EPIPE is seen only where SIGPIPE is blocked. End with the status that the signal would give.
  if (error == EPIPE) _exit(128 + SIGPIPE);
  throw_io_error("stdout", "write the results", error);
}

void write_stderr(std::string_view bytes) noexcept {
  static_cast<void>(write_fully(STDERR_FILENO, bytes));
}

void print_message(std::string_view message) noexcept {
  try {  // One write, so that results from another thread cannot break the line.
    write_stderr(fmt::format("runfold: {}\n", escape_controls(message)));
  } catch (const std::bad_alloc&) {
    for (const std::string_view part : {std::string_view("runfold: "), message}) write_stderr(part);
    write_stderr("\n");
  }
}

}  // namespace runfold::cli
