#include "input/shared_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "input/embedded_library.hpp"
#include "runfold/error.hpp"

namespace runfold::input {

SharedLibrary::SharedLibrary(const char* soname, const char* directory, const char* purpose)
    : soname_(soname), handle_(load_embedded_library(soname)) {
  if (handle_ == nullptr) handle_ = ::dlopen(soname, RTLD_LAZY | RTLD_LOCAL);
  if (handle_ == nullptr) {
    handle_ = ::dlopen(fmt::format("{}/{}", directory, soname).c_str(), RTLD_LAZY | RTLD_LOCAL);
  }
  if (handle_ == nullptr) {
    throw IoError(fmt::format("{} needs {}, which cannot be loaded ({}); install it", purpose,
                              soname, ::dlerror()));
  }
}

void* SharedLibrary::find(const char* function) const {
  void* const address = ::dlsym(handle_, function);
  if (address == nullptr) {
    throw IoError(fmt::format("{} lacks {}; install a newer version", soname_, function));
  }
  return address;
}

}  // namespace runfold::input
