#include "index/wildcards.hpp"

#include "alphabet/case.hpp"

namespace runfold::index {
namespace {

constexpr std::string_view kWildcards = "Xx";

}  // namespace

bool has_wildcards(std::string_view protein) noexcept {
  return protein.find_first_of(kWildcards) != std::string_view::npos;
}

OtherSpellings::OtherSpellings(const engine::Engine& engine, const engine::TextMetadata& metadata,
                               std::string_view protein)
    : engine_(engine), protein_(protein), open_{{protein.size(), {}, true}} {
  for (const char byte : metadata.bytes) {
    if (alphabet::is_letter(byte)) letters_ += byte;
  }
}

// One step takes an X, as each letter, or else all letters back to the next X.
void OtherSpellings::extend(const Suffix& suffix) {
  const std::string_view rest = protein_.substr(0, suffix.begin);
  const size_t plain = rest.find_last_of(kWildcards) + 1;
  const bool is_wildcard = plain == rest.size();
  std::vector<engine::Extension> batch;
  if (!is_wildcard) batch.push_back({rest.substr(plain), suffix.interval});
  for (size_t i = 0; is_wildcard && i < letters_.size(); ++i)
    batch.push_back({{&letters_[i], 1}, suffix.interval});
  engine_.extend(batch, engine::Outcome::kInterval);
  for (size_t i = 0; i < batch.size(); ++i) {
    if (!batch[i].letters.empty()) continue;
    open_.push_back({is_wildcard ? plain - 1 : plain, batch[i].interval,
                     suffix.is_literal && (!is_wildcard || letters_[i] == 'X')});
  }
}

std::optional<engine::Interval> OtherSpellings::next() {
  while (!open_.empty()) {
    const Suffix suffix = open_.back();
    open_.pop_back();
    if (suffix.begin > 0) {
      extend(suffix);
    } else if (!suffix.is_literal) {
      return suffix.interval;
    }
  }
  return std::nullopt;
}

}  // namespace runfold::index
