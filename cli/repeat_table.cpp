#include "repeat_table.hpp"

#include "fields.hpp"
#include "index_options.hpp"
#include "name_cache.hpp"
#include "page.hpp"
#include "progress.hpp"

namespace runfold::cli {

std::vector<OptionGroup> repeat_options(const std::vector<Option>& own) {
  OptionGroup group{
      "Matches",
      {{"--min-length", "-l", "MIN", "The least length (default: 20)"},
       {"--max-hits", "", "N", "Print only N places of each; its count stays whole"}}};
  group.options.insert(group.options.end(), own.begin(), own.end());
  return {group, index_options()};
}

void print_repeats(const Arguments& arguments, const RepeatSearch& search) {
  arguments.allow_operands(1);
  const uint64_t min_length = arguments.number("--min-length", 1).value_or(20);
  const uint64_t most = arguments.number("--max-hits", 1).value_or(UINT64_MAX);
  const Index index = open_index(arguments);
  const SuffixTree tree(index);
  Progress progress(results_are_off_screen());
  const auto on_progress = [&](uint64_t done, uint64_t total) {
    progress.update("walking the tree", done, total);
  };
  NameCache names(index);
  PrintedPage page;
  uint64_t number = 0;
  search(index, tree, {min_length, on_progress}, [&](const Node& node) {
    ++number;
    for (const Hit hit : tree.places(node, most)) {
      const PaddedText name = names[hit.document];
      char* out = put_text(page.room(name.text.size() + 4 * kMaxDigits + 5 + kFieldSlack), name);
      for (const uint64_t field :
           {hit.offset, hit.offset + tree.string_depth(node), number, node.count()}) {
        *out++ = '\t';
        out = put_number(out, field);
      }
      *out++ = '\n';
      page.commit(out);
    }
  });
  page.flush();
}

}  // namespace runfold::cli
