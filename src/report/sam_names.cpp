#include "report/sam_names.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace runfold::report {
namespace {

std::string with_percent_escapes(std::string_view name, std::string_view forbidden,
                                 std::string_view forbidden_first) {
  std::string safe;
  for (const char byte : name) {
    if (byte >= '!' && byte <= '~' && forbidden.find(byte) == std::string::npos &&
        (!safe.empty() || forbidden_first.find(byte) == std::string::npos)) {
      safe += byte;
    } else {
      safe += fmt::format("%{:02X}", static_cast<uint8_t>(byte));
    }
  }
  return safe;
}

class SamNameWatcher {
 public:
  SamNameWatcher(const Index& index, const Output& output) : output_(output) {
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
  bool told_of_mates_ = false;
  std::unordered_set<std::string> first_names_;
  std::string previous_;
};

}  // namespace

std::string sam_reference_name(std::string_view name) {
  return with_percent_escapes(name, "%\\,\"'`()[]{}<>", "*=");
}

std::string sam_read_name(std::string_view name) {
  constexpr size_t kLongest = 254;
  if (name.empty()) return "*";
  return with_percent_escapes(name.substr(0, kLongest), "%@", "").substr(0, kLongest);
}

BatchRunner::Watcher watch_sam_names(const Index& index, const Output& output) {
  if (!output.on_message) return {};
  return SamNameWatcher(index, output);
}

}  // namespace runfold::report
