#include "local/path.hpp"

#include <string>
#include <utility>

namespace runfold::local {
namespace {

/// A gap that moves over equal letters leaves every column as it was.
void move_gaps_left(std::vector<Step>& steps, std::string_view query, std::string_view target) {
  int64_t in_query = 0;
  int64_t in_target = 0;
  for (size_t i = 0; i < steps.size(); ++i) {
    const auto [operation, length] = steps[i];
    if (operation != 'M' && i > 0 && i + 1 < steps.size() && steps[i - 1].operation == 'M' &&
        steps[i + 1].operation == 'M') {
      const std::string_view gapped = operation == 'I' ? query : target;
      const int64_t& at = operation == 'I' ? in_query : in_target;
      for (; steps[i - 1].length > 1 && gapped[at - 1] == gapped[at + length - 1];
           --in_query, --in_target) {
        --steps[i - 1].length;
        ++steps[i + 1].length;
      }
    }
    if (operation != 'D') in_query += length;
    if (operation != 'I') in_target += length;
  }
}

}  // namespace

int64_t Scoring::columns(std::string_view query, std::string_view target) const noexcept {
  int64_t sum = 0;
  for (size_t i = 0; i < query.size(); ++i) sum += column(query[i], target[i]);
  return sum;
}

void append_step(std::vector<Step>& steps, Step step) {
  if (step.length == 0) return;
  if (!steps.empty() && steps.back().operation == step.operation) {
    steps.back().length += step.length;
  } else {
    steps.push_back(step);
  }
}

void describe_steps(std::vector<Step> steps, std::string_view query, std::string_view target,
                    LocalAlignment& alignment) {
  move_gaps_left(steps, query, target);
  uint64_t equal = 0;
  const auto end_matches = [&] {
    alignment.matches += equal;
    alignment.md += std::to_string(std::exchange(equal, 0));
  };
  for (const auto [operation, length] : steps) {
    alignment.cigar.append(std::to_string(length)).push_back(operation);
    if (operation == 'M') {
      for (int64_t i = 0; i < length; ++i) {
        if (query[i] == target[i]) {
          ++equal;
          continue;
        }
        end_matches();
        alignment.md += target[i];
        ++alignment.mismatches;
      }
    } else {
      ++alignment.gaps;
      alignment.gap_letters += length;
    }
    if (operation == 'D') {
      end_matches();
      alignment.md.append("^").append(target.substr(0, length));
    }
    if (operation != 'D') query.remove_prefix(length);
    if (operation != 'I') target.remove_prefix(length);
  }
  end_matches();
}

}  // namespace runfold::local
