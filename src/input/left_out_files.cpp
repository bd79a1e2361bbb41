#include "input/left_out_files.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace runfold::input {

void LeftOutFiles::add(Reason reason, std::string_view name) {
  constexpr size_t kNamed = 8;
  Files& files = by_reason_[static_cast<size_t>(reason)];
  ++files.count;
  if (files.first_names.size() < kNamed && std::ranges::count(files.first_names, name) == 0) {
    files.first_names.emplace_back(name);
  }
}

std::string LeftOutFiles::message() const {
  constexpr std::string_view kReasons[] = {
      "in a format that must be unpacked or converted to FASTA first",
      "in another format than --format",
      "with the genes, the proteins or another form of a genome, which --include can choose",
      "without sequences, which --format text would index", "of the system or of a tool"};
  uint64_t total = 0;
  std::string details;
  for (size_t reason = 0; reason < by_reason_.size(); ++reason) {
    const auto& [count, names] = by_reason_[reason];
    if (count == 0) continue;
    details += fmt::format("{}{} {} (", total == 0 ? "" : "; ", count, kReasons[reason]);
    for (size_t i = 0; i < names.size(); ++i) details.append(i == 0 ? "" : ", ") += names[i];
    details += count > names.size() ? ", ...)" : ")";
    total += count;
  }
  if (total == 0) return {};
  return fmt::format("left out {} {}: {}", total, total == 1 ? "file" : "files", details);
}

}  // namespace runfold::input
