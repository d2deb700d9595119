// The worker's side: its large call stack, the signal handler that distinguishes an overflow from a
// crash, and sending messages. The stack comes from makecontext() and not from a thread, because a
// second thread would slow down malloc and shared_ptr, and with them some engines.
#include <sys/resource.h>
#include <ucontext.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

#include "bench/worker/mailbox.hpp"
#include "system/guarded_memory.hpp"
#include "theory/errors.hpp"

// Only AddressSanitizer defines these. It must be told when the stack is switched.
extern "C" {
[[gnu::weak]] void __sanitizer_start_switch_fiber(void**, const void*, std::size_t);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void*, const void**, std::size_t*);
}

namespace parsebench {
namespace {

// This is global because neither the signal handler nor run_job() can be given arguments.
struct {
  const Job* job;
  Mailbox* mailbox;
  int pipe;
  const GuardedMemory* stack;
} self;

[[noreturn]] void finish(Mailbox::End end, std::string_view reason = {}) {
  reason.copy(self.mailbox->reason.data(), self.mailbox->reason.size() - 1);
  self.mailbox->end = end;
  _exit(EXIT_SUCCESS);
}

// The handler is reset on entry. If it returns, the fault happens again and kills the worker.
void on_fault(int signal, siginfo_t* info, void* /*context*/) {
  if (info->si_code <= 0) raise(signal);  // it came from kill(), so it would not happen again
  if (info->si_code <= 0 || !GuardedMemory::is_guard(info->si_addr)) return;
  constexpr std::uintptr_t kNear = 1 << 20;
  const std::uintptr_t below_stack = reinterpret_cast<std::uintptr_t>(self.stack->as<char>()) -
                                     reinterpret_cast<std::uintptr_t>(info->si_addr);
  finish(below_stack <= kNear ? Mailbox::End::call_stack_full : Mailbox::End::buffer_full);
}

void catch_faults() {
  static std::array<char, 1 << 16> handler_stack;
  stack_t stack{};
  stack.ss_sp = handler_stack.data();
  stack.ss_size = handler_stack.size();
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_sigaction = on_fault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
  sigaction(SIGSEGV, &action, nullptr);
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
}

[[noreturn]] void run_job() {
  if (__sanitizer_finish_switch_fiber != nullptr) {
    __sanitizer_finish_switch_fiber(nullptr, nullptr, nullptr);
  }
  try {
    Channel channel(*self.mailbox, self.pipe, *self.stack);
    (*self.job)(channel);
  } catch (const NotApplicable& error) {
    finish(Mailbox::End::not_applicable, error.what());
  } catch (const LimitError& error) {
    finish(Mailbox::End::limit, error.what());
  } catch (const std::bad_alloc&) {
    finish(Mailbox::End::limit, "out of memory");
  } catch (const InputError& error) {
    finish(Mailbox::End::bad_input, error.what());
  } catch (const std::exception& error) {
    finish(Mailbox::End::exception, error.what());
  } catch (...) {
    finish(Mailbox::End::exception, "an exception of unknown type");
  }
  finish(Mailbox::End::returned);
}

}  // namespace

void Channel::send(std::string_view message) {
  const std::uint64_t size = message.size();
  put({reinterpret_cast<const char*>(&size), sizeof size});
  put(message);
}

void Channel::put(std::string_view bytes) {
  auto& block = mailbox_.block;
  while (!bytes.empty()) {
    const std::size_t at = mailbox_.sent % block.size();
    const std::size_t copied = bytes.copy(block.data() + at, block.size() - at);
    bytes.remove_prefix(copied);
    mailbox_.sent += copied;
    for (std::size_t done = 0; at + copied == block.size() && done < block.size();) {
      const ssize_t wrote = TEMP_FAILURE_RETRY(write(pipe_, &block[done], block.size() - done));
      if (wrote < 0) _exit(EXIT_FAILURE);
      done += static_cast<std::size_t>(wrote);
    }
  }
}

void Channel::set_time_limit(double seconds) {
  mailbox_.seconds = seconds;
  ++mailbox_.limit_resets;
}

std::size_t reservable(std::size_t bytes) {
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  return std::min<std::size_t>(bytes, limit.rlim_cur / 8);
}

void become_worker(const Job& job, Mailbox& mailbox, int pipe) {
  self = {&job, &mailbox, pipe, nullptr};
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(signal, SIG_DFL) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  dup2(STDERR_FILENO, STDOUT_FILENO);  // what an engine prints must not mix with the results
  try {
    const GuardedMemory stack(reservable(kCallStackBytes));
    self.stack = &stack;
    catch_faults();
    ucontext_t context;
    getcontext(&context);
    context.uc_stack.ss_sp = stack.as<char>();
    context.uc_stack.ss_size = stack.size();
    context.uc_link = nullptr;
    makecontext(&context, run_job, 0);
    if (__sanitizer_start_switch_fiber != nullptr) {
      __sanitizer_start_switch_fiber(nullptr, stack.as<char>(), stack.size());
    }
    setcontext(&context);
  } catch (const std::exception& error) {
    finish(Mailbox::End::limit, error.what());
  }
  _exit(EXIT_FAILURE);
}

}  // namespace parsebench
