#include "system/native/sha256.hpp"

#include <fmt/ranges.h>
#include <openssl/sha.h>

namespace parsebench {

std::string sha256(std::string_view bytes) {
  unsigned char digest[SHA256_DIGEST_LENGTH];
  SHA256(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), digest);
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

}  // namespace parsebench
