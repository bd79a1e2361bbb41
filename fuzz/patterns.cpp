// Reads any bytes as a pattern file in every format, and checks what must hold for all input.

#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "input/pattern_parser.hpp"
#include "runfold/error.hpp"

namespace {

using runfold::Alphabet;
using runfold::Content;
using runfold::PatternFormat;

void require(bool holds) {
  if (!holds) std::abort();
}

struct Outcome {
  std::vector<std::string> names;
  std::vector<std::string> patterns;
  std::vector<std::string> qualities;
  std::string error;

  bool operator==(const Outcome&) const = default;
};

Outcome read(std::string_view file, Content content, PatternFormat format, size_t max_chunk) {
  Outcome result;
  try {
    const auto parser = runfold::input::make_pattern_parser(
        {"in", file, max_chunk},
        {format, content == Content::kText ? Alphabet::kBytes : Alphabet::kDna});
    while (const auto pattern = parser->next()) {
      result.names.emplace_back(pattern->name);
      result.patterns.emplace_back(pattern->bytes);
      result.qualities.emplace_back(pattern->qualities);
      require(pattern->qualities.empty() || pattern->qualities.size() == pattern->bytes.size());
    }
  } catch (const runfold::InputError& error) {
    result.error = error.what();
    require(result.error.starts_with("in: "));
  }
  return result;
}

void check_shape(const Outcome& outcome, Content content, PatternFormat format) {
  for (size_t i = 0; i < outcome.patterns.size(); ++i) {
    const std::string& pattern = outcome.patterns[i];
    if (format == PatternFormat::kPizzaChili) {
      require(outcome.names[i] == std::to_string(i + 1));
      require(!pattern.empty() && pattern.size() == outcome.patterns[0].size());
    } else if (format != PatternFormat::kTable) {
      require(pattern.find_first_of(content == Content::kText ? "\n" : "\n\r\t") ==
              std::string::npos);
      require(format != PatternFormat::kLines || (!pattern.empty() && outcome.names[i] == pattern));
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) return 0;
  const std::string_view file(reinterpret_cast<const char*>(data), size);
  for (const Content content : {Content::kText, Content::kSequences}) {
    const Outcome detected = read(file, content, PatternFormat::kAuto, size);
    bool is_one_of_the_formats = false;
    for (const PatternFormat format :
         {PatternFormat::kFasta, PatternFormat::kFastq, PatternFormat::kLines,
          PatternFormat::kPizzaChili, PatternFormat::kTable}) {
      const Outcome whole = read(file, content, format, size);
      require(whole == read(file, content, format, 1 + size % 37));
      check_shape(whole, content, format);
      is_one_of_the_formats |= whole == detected;
    }
    require(is_one_of_the_formats);
  }
  return 0;
}
