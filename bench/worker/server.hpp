// A server is a worker that stays: it answers one request after another, and keeps what it has
// built in between. It sees the parent's memory as it was when the server started.
#pragma once

#include <span>

#include "bench/worker/worker_process.hpp"

namespace parsebench {

class Server {
 public:
  // Runs in the server, and gives the reply. The channel is for time limits, not for messages.
  using Service = std::function<WorkerResult(Channel&, const Messages& request)>;

  Server(Service service, std::size_t memory_bytes)
      : service_(std::move(service)), memory_bytes_(memory_bytes) {}

  // Starts the process if it has not started, or has ended. Take the reply before asking again.
  void ask(const Messages& request);
  // Waits for the reply. If the process ends first, the result says why. May throw Interrupted.
  WorkerResult reply();
  void stop();

  // Waits until one of the servers, which have all been asked, replies or ends. Returns its index.
  static std::size_t wait_for_any(std::span<Server* const> servers);

 private:
  void start();

  Service service_;
  std::size_t memory_bytes_;
  std::optional<Descriptor> socket_;
  std::optional<Worker> worker_;
};

}  // namespace parsebench
