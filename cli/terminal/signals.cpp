#include "terminal/signals.hpp"

#include <atomic>
#include <csignal>

namespace runfold::cli {
namespace {

std::atomic<const std::function<void()>*> pending_discard = nullptr;
std::atomic<bool> ending = false;  // set by the first signal, whose handler ends the process

void discard_and_end(int number) {
  if (ending.exchange(true)) return;
  if (const auto* discard = pending_discard.load()) (*discard)();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

void set_up_signals() noexcept {
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGXFSZ, SIG_IGN);
}

ScratchGuard::ScratchGuard(std::function<void()> discard) noexcept : discard_(std::move(discard)) {
  pending_discard = &discard_;
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2}) {
    struct sigaction action {};
    if (sigaction(number, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) continue;
    action.sa_handler = discard_and_end;
    action.sa_flags = SA_RESTART;
    sigaction(number, &action, nullptr);
  }
}

ScratchGuard::~ScratchGuard() { pending_discard = nullptr; }

}  // namespace runfold::cli
