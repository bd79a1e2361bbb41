#include "input/embedded_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <zstd.h>

#include <cstdlib>
#include <string>

#include "runfold/error.hpp"

// A library is embedded as frames of zstd: one for each library that it needs, and then its own.
#if defined(RUNFOLD_EMBEDS)
#define RUNFOLD_EMBED(name, soname, path)                                              \
  asm(".pushsection .rodata\nrunfold_" #name ":\n.incbin \"" path "\"\nrunfold_" #name \
      "_end:\n.popsection");                                                           \
  extern "C" [[gnu::visibility("hidden")]] const char runfold_##name[], runfold_##name##_end[];
#include "embedded.inc"
#undef RUNFOLD_EMBED
#endif

namespace runfold::input {
namespace {

std::string_view embedded_frames([[maybe_unused]] std::string_view wanted) {
#if defined(RUNFOLD_EMBEDS)
#define RUNFOLD_EMBED(name, soname, path) \
  if (wanted == soname) return {runfold_##name, runfold_##name##_end};
#include "embedded.inc"
#endif
  return {};
}

void* load_by_way_of(int file, const std::string& path, std::string_view image) {
  for (ssize_t written = 0; !image.empty(); image.remove_prefix(written)) {
    written = ::write(file, image.data(), image.size());
    if (written <= 0) return nullptr;
  }
  return ::dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
}

/// The dynamic linker takes only files. One in memory needs Linux 3.17 and /proc.
void* load_image(std::string_view image, std::string_view soname) {
#if defined(SYS_memfd_create)
  constexpr unsigned kCloseOnExec = 1;
  if (const auto file = static_cast<int>(::syscall(SYS_memfd_create, "library", kCloseOnExec));
      file >= 0) {
    // The file stays open, as the linker would take another with its number for the same library.
    if (void* handle = load_by_way_of(file, fmt::format("/proc/self/fd/{}", file), image))
      return handle;
    ::close(file);
  }
#endif
  const char* const chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
  std::string path = folder + "/runfold-XXXXXX";
  void* handle = nullptr;
  if (const int file = ::mkstemp(path.data()); file >= 0) {
    handle = load_by_way_of(file, path, image);
    ::unlink(path.c_str());
    ::close(file);
  }
  if (handle != nullptr) return handle;
  throw IoError(fmt::format(
      "{} cannot be unpacked and loaded in {}; set TMPDIR to a folder from which programs may run",
      soname, folder));
}

}  // namespace

void* load_embedded_library(std::string_view soname) {
  void* handle = nullptr;
  for (std::string_view frames = embedded_frames(soname); !frames.empty();) {
    const size_t size = ZSTD_findFrameCompressedSize(frames.data(), frames.size());
    const bool is_frame = ZSTD_isError(size) == 0;
    std::string image(is_frame ? ZSTD_getFrameContentSize(frames.data(), size) : 0, '\0');
    if (!is_frame ||
        ZSTD_decompress(image.data(), image.size(), frames.data(), size) != image.size()) {
      throw IoError(
          fmt::format("the copy of {} in this program is damaged; install it again", soname));
    }
    handle = load_image(image, soname);
    frames.remove_prefix(size);
  }
  return handle;
}

}  // namespace runfold::input
