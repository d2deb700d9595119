#include "bench/worker/server.hpp"

#include <malloc.h>
#include <poll.h>
#include <sys/socket.h>

#include <cerrno>
#include <limits>

#include "bench/worker/interruption.hpp"

namespace parsebench {
namespace {

// If the other side has ended, the messages are lost, and the next read finds that out.
void write_messages(int socket, const Messages& messages) {
  std::uint64_t size = 0;
  for (const std::string& message : messages) size += sizeof size + message.size();
  std::string bytes = to_message(size);
  bytes.reserve(sizeof size + size);
  for (const std::string& message : messages)
    bytes.append(to_message<std::uint64_t>(message.size())).append(message);
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t sent = TEMP_FAILURE_RETRY(::send(socket, rest.data(), rest.size(), MSG_NOSIGNAL));
    if (sent < 0) return;
    rest.remove_prefix(static_cast<std::size_t>(sent));
  }
}

std::optional<std::string> read_exactly(int socket, std::size_t size) {
  std::string bytes(size, 0);
  for (std::size_t done = 0; done < size;) {
    const ssize_t got = TEMP_FAILURE_RETRY(read(socket, &bytes[done], size - done));
    if (got <= 0) return std::nullopt;
    done += static_cast<std::size_t>(got);
  }
  return bytes;
}

// Returns nothing if the other side has ended.
std::optional<Messages> read_messages(int socket) {
  const auto size = read_exactly(socket, sizeof(std::uint64_t));
  if (!size) return std::nullopt;
  const auto bytes = read_exactly(socket, from_message<std::uint64_t>(*size));
  if (!bytes) return std::nullopt;
  return split_messages(*bytes);
}

// A reply is the result's messages, then the reason for its failure, then this.
struct Ending {
  bool failed;
  bool bad_input;
  Status status;
};

Messages pack_reply(WorkerResult result) {
  const Failure failure = result.failure.value_or(Failure{});
  result.messages.push_back(failure.reason);
  result.messages.push_back(
      to_message(Ending{result.failure.has_value(), result.bad_input, failure.status}));
  return std::move(result.messages);
}

WorkerResult unpack_reply(Messages messages) {
  const auto ending = from_message<Ending>(messages.back());
  messages.pop_back();
  std::optional<Failure> failure;
  if (ending.failed) failure = Failure{ending.status, messages.back()};
  messages.pop_back();
  return {std::move(messages), failure, ending.bad_input};
}

}  // namespace

void Server::start() {
  stop();
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) cannot_start_worker();
  socket_.emplace(ends[0]);
  const Descriptor theirs(ends[1]);
  const Job serve = [&](Channel& channel) {
    while (const std::optional<Messages> request = read_messages(theirs.number())) {
      Messages reply = pack_reply(service_(channel, *request));
      channel.set_time_limit(std::numeric_limits<double>::infinity());
      write_messages(theirs.number(), reply);
      reply = {};
      malloc_trim(0);  // a waiting server should hold no freed memory
    }
  };
  worker_.emplace(serve, memory_bytes_);
}

void Server::stop() {
  worker_.reset();
  socket_.reset();
}

void Server::ask(const Messages& request) {
  // Between requests, the socket is readable only if the process has ended.
  pollfd ended{socket_ ? socket_->number() : -1, POLLIN, 0};
  if (!worker_ || poll(&ended, 1, 0) > 0) start();
  write_messages(socket_.value().number(), request);
}

std::size_t Server::wait_for_any(std::span<Server* const> servers) {
  std::vector<pollfd> sockets;
  sockets.reserve(servers.size());
  for (const Server* server : servers)
    sockets.push_back({server->socket_.value().number(), POLLIN, 0});
  while (true) {
    poll(sockets.data(), sockets.size(), kWatchInterval.count());
    stop_if_interrupted();
    for (std::size_t i = 0; i < servers.size(); ++i) {
      if (sockets[i].revents != 0) return i;
      servers[i]->worker_.value().watch();
    }
  }
}

WorkerResult Server::reply() {
  wait_for_any(std::array{this});
  if (auto messages = read_messages(socket_.value().number()))
    return unpack_reply(std::move(*messages));
  WorkerResult result = worker_.value().result();
  stop();
  stop_if_interrupted();  // Ctrl-C kills the server too, which must not count as a crash
  return result;
}

}  // namespace parsebench
