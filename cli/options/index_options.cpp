#include "options/index_options.hpp"

namespace runfold::cli {

OptionGroup index_options() {
  return {"Opening the index",
          {{"--map", "", "",
            "Map the file instead of reading it: processes share it and it may exceed memory, but "
            "large batches are slower"},
           {"--no-verify", "", "",
            "Map the file and skip its checksums: answers come at once, but a damaged index may "
            "crash or answer wrongly"}}};
}

Option by_option(std::string_view help) {
  return {"--by", "", "UNIT", "document (default), or group: " + std::string(help)};
}

bool is_by_group(const Arguments& arguments) {
  return arguments.choice<bool>("--by", {{"document", false}, {"group", true}});
}

std::string index_path(const Arguments& arguments) {
  const std::string& path = arguments.operand(0, "INDEX");
  return path == "-" ? "/dev/stdin" : path;
}

Index open_index(const Arguments& arguments, bool few_queries) {
  return Index::open(index_path(arguments), {.verify = !arguments.has("--no-verify"),
                                             .map = few_queries || arguments.has("--map")});
}

}  // namespace runfold::cli
