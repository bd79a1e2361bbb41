// Any file, with its checksums made right, is refused or is safe to query once it has verified.

#include <sys/mman.h>

#include <cstdlib>

#include "store/descriptor.hpp"
#include "support/forgery.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  std::string bytes(data, data + size);
  runfold::test::reseal(bytes);
  const runfold::store::Descriptor file(memfd_create("index", 0));
  if (write(file.number(), bytes.data(), size) != static_cast<ssize_t>(size)) std::abort();
  try {
    const auto index = runfold::Index::open("/proc/self/fd/" + std::to_string(file.number()));
    static_cast<void>(index.stats());
    index.verify();
    static_cast<void>(runfold::test::all_answers(index));
  } catch (const runfold::FormatError&) {
    return 0;  // any other exception is a finding
  }
  return 0;
}
