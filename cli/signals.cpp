#include "signals.hpp"

#include <atomic>
#include <csignal>

namespace runfold::cli {
namespace {

std::atomic<const Builder*> guarded_builder = nullptr;

void discard_and_end(int number) {
  if (const Builder* builder = guarded_builder.load()) builder->discard_scratch();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

void set_up_signals() noexcept {
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGXFSZ, SIG_IGN);
}

ScratchGuard::ScratchGuard(const Builder& builder) noexcept {
  guarded_builder = &builder;
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    struct sigaction action {};
    if (sigaction(number, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) continue;
    action.sa_handler = discard_and_end;
    sigaction(number, &action, nullptr);
  }
}

ScratchGuard::~ScratchGuard() { guarded_builder = nullptr; }

}  // namespace runfold::cli
