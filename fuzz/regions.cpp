// Any text is refused as a region, or names bytes that exist and reads the same when written out.

#include <unistd.h>

#include <cstdlib>

#include "runfold/runfold.hpp"

namespace {

runfold::Index index_with_awkward_names() {
  const auto path =
      std::filesystem::temp_directory_path() / ("runfold-regions-" + std::to_string(getpid()));
  runfold::Builder builder(path);
  for (const char* name : {"a", "a", "a:1-2", "HLA-A*01:01", "1", "-", ""}) {
    builder.add(name, std::string(1234, 'x'));
  }
  builder.add("empty", "");
  builder.finish();
  runfold::Index index = runfold::Index::open(path);
  std::filesystem::remove(path);
  return index;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const runfold::Index index = index_with_awkward_names();
  runfold::Region region;
  try {
    region = index.region({reinterpret_cast<const char*>(data), size});
  } catch (const runfold::ArgumentError&) {
    return 0;
  }
  if (index.extract(region) != std::string(region.end - region.begin, 'x')) std::abort();
  const std::string written = std::string(index.name(region.document)) + ":" +
                              std::to_string(region.begin + 1) + "-" + std::to_string(region.end);
  if (region.end > 0 && !index.find(written) && index.region(written) != region) std::abort();
  return 0;
}
