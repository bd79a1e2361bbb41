// Reads any bytes as a MediaWiki dump, and checks what must hold for all input.

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "input/mediawiki_reader.hpp"
#include "runfold/error.hpp"

namespace {

void require(bool holds) {
  if (!holds) std::abort();
}

struct Revisions final : runfold::DocumentSink {
  void set_content(runfold::Content /*content*/) override { std::abort(); }
  void begin_document(std::string_view name, std::string_view description) override {
    require(name.find('/') != std::string_view::npos);
    text.append(1, '\0').append(name).append(1, '\0').append(description).append(1, '\0');
    ++count;
  }
  void append(std::string_view bytes) override {
    require(count > 0 && bytes.find('\0') == std::string_view::npos);
    text += bytes;
  }

  std::string text;
  uint64_t count = 0;
};

/// The revisions and the warnings, or nothing if the file is refused.
std::optional<std::string> read(std::string_view file, size_t max_chunk) {
  Revisions revisions;
  runfold::InputOptions options;
  options.on_message = [&](std::string_view message) { revisions.text += message; };
  runfold::input::Warnings warnings(options);
  try {
    const uint64_t count = read_mediawiki({"in", file, max_chunk}, revisions, warnings);
    require(count == revisions.count);
    return revisions.text;
  } catch (const runfold::InputError& error) {
    require(std::string_view(error.what()).starts_with("in: line "));
    return std::nullopt;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  const std::string_view file(reinterpret_cast<const char*>(data), size);
  static_cast<void>(runfold::input::is_mediawiki(file));
  require(read(file, size) == read(file, 1 + size % 37));
  return 0;
}
