#include "input/record_filter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "input/scan.hpp"

namespace runfold::input {

void RecordFilter::begin_file(std::string_view path, Format format) {
  path_ = path;
  dot_is_gap_ = format != Format::kFastq;
  mixture_.begin_file(path);
}

void RecordFilter::begin_document(std::string_view name, std::string_view description) {
  ++records_;
  name_ = name;
  mixture_.begin_record(name);
  if (!options_.full_names || description.empty()) return sink_.begin_document(name, description);
  if (!name_.empty() && !is_blank(description[0])) name_ += ' ';
  sink_.begin_document(name_ += description, {});
}

void RecordFilter::append(std::string_view bytes) {
  const size_t letters = scan_until(bytes, [](auto byte) { return (byte < 'A') | (byte == '~'); });
  if (letters < bytes.size() && options_.drop_gaps) {
    kept_.clear();
    std::ranges::remove_copy_if(bytes, std::back_inserter(kept_),
                                [this](char byte) { return is_gap(byte); });
    bytes = kept_;
  }
  warn_of(bytes.substr(letters));
  mixture_.append(bytes);
  if (!bytes.empty()) sink_.append(bytes);
}

void RecordFilter::finish() {
  if (!options_.mixed_alphabets) mixture_.finish();
}

bool RecordFilter::is_gap(char byte) const noexcept {
  return byte == '-' || byte == '~' || (byte == '.' && dot_is_gap_);
}

void RecordFilter::warn_of(std::string_view letters) {
  using Topic = Warnings::Topic;
  if (letters.empty()) return;
  if (warnings_.wants(Topic::kGaps) &&
      std::ranges::any_of(letters, [this](char byte) { return is_gap(byte); })) {
    warnings_.give(Topic::kGaps,
                   fmt::format("{}: '{:.100}' has gaps, as in an alignment, and no pattern without "
                               "them matches across one; give --drop-gaps to leave them out",
                               path_, name_));
  }
  const auto is_digit = [](auto byte) { return (byte >= '0') & (byte <= '9'); };
  if (warnings_.wants(Topic::kDigits) && scan_until(letters, is_digit) < letters.size()) {
    warnings_.give(Topic::kDigits,
                   fmt::format("{}: '{:.100}' has digits in its sequence, which are indexed like "
                               "letters; if they number the lines, remove them",
                               path_, name_));
  }
}

}  // namespace runfold::input
