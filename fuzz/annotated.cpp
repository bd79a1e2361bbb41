// Reads any bytes as the format RUNFOLD_FUZZED_FORMAT, which is GenBank, EMBL, GFF3 or GFA, and
// checks what must hold for all input.

#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "input/file_format.hpp"
#include "input/record_formats.hpp"
#include "runfold/error.hpp"

namespace {

constexpr runfold::Format kFormat = runfold::Format::RUNFOLD_FUZZED_FORMAT;

void require(bool holds) {
  if (!holds) std::abort();
}

/// All that the reader said, with the documents as FASTA.
struct Transcript final : runfold::DocumentSink {
  void set_content(runfold::Content /*content*/) override { std::abort(); }
  void begin_document(std::string_view name, std::string_view description) override {
    require(name.find_first_of("\t\r\n") == std::string_view::npos);
    require(description.find_first_of("\r\n") == std::string_view::npos);
    documents.append("\n>").append(name).append(" ").append(description).append("\n");
  }
  void append(std::string_view bytes) override {
    require(!documents.empty());
    for (const char letter : bytes) require(letter > ' ' && letter < 0x7f);
    documents += bytes;
  }

  bool operator==(const Transcript& other) const {
    return documents == other.documents && warnings == other.warnings && error == other.error;
  }

  std::string documents;
  std::string warnings;
  std::string error;
};

Transcript read(std::string_view file, size_t max_chunk) {
  Transcript result;
  runfold::InputOptions options;
  options.on_message = [&](std::string_view message) { result.warnings += message; };
  runfold::input::Warnings warnings(options);
  try {
    runfold::input::read_records({"in", file, max_chunk}, kFormat, result, warnings);
    require(!result.documents.empty());
  } catch (const runfold::InputError& error) {
    result.error = error.what();
    result.documents.clear();
    require(result.error.starts_with("in: "));
  }
  return result;
}

std::string with_crlf(std::string_view file) {
  std::string converted;
  for (const char byte : file) converted.append(byte == '\n' ? "\r" : "") += byte;
  return converted;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace std::string_view_literals;
  if (size == 0) return 0;
  const std::string_view file(reinterpret_cast<const char*>(data), size);
  require(runfold::input::detect_file_format("in", file) != runfold::Format::kAuto);
  const Transcript whole = read(file, size);
  require(whole == read(file, 1 + size % 37));
  if (file.find_first_of("\r\0\xfe\xff"sv) == std::string_view::npos) {  // neither CR nor UTF-16
    require(whole == read(with_crlf(file), 64));
  }
  return 0;
}
