#include <fmt/core.h>

#include "output/buffer.hpp"
#include "runfold/group_report.hpp"

namespace runfold {

void write_group_list(const Index& index, const ByteSink& sink) {
  output::Buffer buffer(sink);
  const Groups& groups = index.groups();
  for (uint64_t group = 0; group < groups.size(); ++group) {
    buffer.append(fmt::format("{}\t{}\t{}\n", escape_name(groups.name(group)),
                              groups.documents(group).size(), groups.length(group)));
  }
  buffer.flush();
}

}  // namespace runfold
