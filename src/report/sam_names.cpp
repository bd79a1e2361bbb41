#include "report/sam_names.hpp"

#include <fmt/core.h>

#include <array>
#include <unordered_set>

namespace runfold::report {
namespace {

/// For each byte, whether it must be escaped.
using Forbidden = std::array<bool, 256>;

constexpr Forbidden unprintable_or(std::string_view bytes) {
  Forbidden forbidden{};
  for (size_t byte = 0; byte < forbidden.size(); ++byte) forbidden[byte] = byte < ' ' || byte > '~';
  for (const char byte : bytes) forbidden[byte] = true;
  return forbidden;
}

std::string with_percent_escapes(std::string_view name, const Forbidden& forbidden,
                                 std::string_view forbidden_first) {
  std::string safe;
  size_t done = 0;
  for (size_t i = 0; i < name.size(); ++i) {
    const auto byte = static_cast<uint8_t>(name[i]);
    if (!forbidden[byte] && (i > 0 || forbidden_first.find(name[0]) == std::string::npos)) continue;
    safe.append(name.substr(done, i - done)).append(fmt::format("%{:02X}", byte));
    done = i + 1;
  }
  safe.append(name.substr(done));
  return safe;
}

class SamNameWatcher {
 public:
  SamNameWatcher(const Index& index, const Output& output, bool are_mates)
      : output_(output), told_of_mates_(are_mates) {
    for (uint64_t i = 0; i < index.document_count() && !told_of_change_; ++i) {
      if (index.length(i) > 0) check_change(index.name(i), sam_reference_name(index.name(i)));
    }
  }

  void operator()(const QueryBatch& batch) {
    for (size_t i = 0; i < batch.all.size(); ++i) {
      const std::string_view name = batch.all.name(i);
      if (name.empty() || name == batch.all.pattern(i)) continue;  // Nobody chose such a name.
      std::string written = sam_read_name(name);
      if (!told_of_change_) check_change(name, written);
      if (!told_of_mates_) check_repeat(std::move(written));
    }
  }

 private:
  void check_change(std::string_view name, std::string_view written) {
    if (name == written) return;
    told_of_change_ = true;
    output_.on_message(fmt::format(
        "the name {} is written as {} in SAM, and others like it are changed too; programs that "
        "read this output need the same names, while --out paf keeps them",
        search::quoted_name(name), search::quoted_name(written)));
  }

  /// Files of mates start with the same names, and in one file mates follow each other. So the
  /// first names and the last are enough to remember.
  void check_repeat(std::string name) {
    constexpr size_t kRemembered = 1 << 14;
    if (name == previous_ || first_names_.contains(name)) {
      told_of_mates_ = true;
      output_.on_message(fmt::format(
          "two reads are named {}, and samtools will take their unpaired records for one read; if "
          "they are mates, map them with `runfold align -1 -2`, and otherwise rename them",
          search::quoted_name(name)));
    }
    if (first_names_.size() < kRemembered) first_names_.insert(name);
    previous_ = std::move(name);
  }

  const Output& output_;
  bool told_of_change_ = false;
  bool told_of_mates_;
  std::unordered_set<std::string> first_names_;
  std::string previous_;
};

}  // namespace

std::string sam_reference_name(std::string_view name) {
  static constexpr Forbidden kForbidden = unprintable_or(" %\\,\"'`()[]{}<>");
  return with_percent_escapes(name, kForbidden, "*=");
}

std::string sam_read_name(std::string_view name) {
  constexpr size_t kLongest = 254;
  static constexpr Forbidden kForbidden = unprintable_or(" %@");
  if (name.empty()) return "*";
  return with_percent_escapes(name.substr(0, kLongest), kForbidden, "").substr(0, kLongest);
}

std::string sam_text(std::string_view text) {
  static constexpr Forbidden kForbidden = unprintable_or("%");
  return with_percent_escapes(text, kForbidden, "");
}

BatchRunner::Watcher watch_sam_names(const Index& index, const Output& output, bool are_mates) {
  if (!output.on_message) return {};
  return SamNameWatcher(index, output, are_mates);
}

}  // namespace runfold::report
