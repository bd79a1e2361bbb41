#include <fmt/core.h>

#include "command.hpp"
#include "options/index_options.hpp"
#include "terminal/console.hpp"
#include "terminal/progress.hpp"

namespace runfold::cli {
namespace {

int run_verify(const Arguments& arguments) {
  arguments.allow_operands(1);
  {
    Progress progress(true);
    progress.update("verifying", 0, 0);
    const bool map = arguments.has("--map") || arguments.has("--no-verify");
    Index::open(index_path(arguments), {.verify = true, .map = map}).verify();
  }
  print(fmt::format("{}: OK\n", escape_name(arguments.operand(0, "INDEX"))));
  return 0;
}

}  // namespace

Command verify_command() {
  return {.name = "verify",
          .group = "Checking and timing",
          .summary = "Check every byte of an index",
          .usages = {"INDEX"},
          .description =
              "Checks every checksum of the file, and that nothing in it could lead a query out of "
              "bounds. Prints 'INDEX: OK', or names the damage and exits with 1. It checks "
              "everything even with --no-verify.",
          .options = {index_options()},
          .examples = {{"runfold verify genomes.rfx", "After a copy or a download"}},
          .run = run_verify};
}

}  // namespace runfold::cli
