#include "report/local_format.hpp"

#include <array>
#include <cmath>

namespace runfold::report {

void append_number(std::string& line, std::string_view prefix, uint64_t number) {
  std::array<char, output::kMaxDigits + output::kFieldSlack> digits;
  line.append(prefix).append(digits.data(), output::put_number(digits.data(), number));
}

void append_decimal(std::string& line, std::string_view prefix, double number, int decimals) {
  uint64_t unit = 1;
  for (int i = 0; i < decimals; ++i) unit *= 10;
  const auto units = static_cast<uint64_t>(std::llround(number * static_cast<double>(unit)));
  append_number(line, prefix, units / unit);
  append_number(line, "", unit + units % unit);
  line[line.size() - decimals - 1] = '.';
}

void append_local_tags(std::string& line, const LocalQuery& query, const LocalAlignment& alignment,
                       std::string_view group, bool alleles) {
  append_number(line, "\tNM:i:", alignment.differences());
  append_number(line, "\tAS:i:", alignment.score);
  line.append("\tgr:Z:").append(group);
  append_decimal(line, "\tid:f:", alignment.identity(), 2);
  append_decimal(line, "\tcv:f:", alignment.coverage(query.letters.size()), 2);
  if (alignment.overhang > 0) append_number(line, "\toh:i:", alignment.overhang);
  if (alleles) {
    append_number(line, "\tng:i:", alignment.groups);
    append_number(line, "\tnc:i:", alignment.copies);
  }
  if (query.result.limited) line += "\tlm:i:1";
}

std::string_view LocalQuery::fragment_name() const noexcept {
  const bool is_numbered = mate != nullptr && (name.ends_with("/1") || name.ends_with("/2"));
  return is_numbered ? name.substr(0, name.size() - 2) : name;
}

std::string LocalQuery::table_name() const {
  return escape_name(fragment_name()) + (mate == nullptr ? "" : is_second_mate ? "/2" : "/1");
}

}  // namespace runfold::report
