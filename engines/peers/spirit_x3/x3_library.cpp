#include "engines/peers/spirit_x3/x3_library.hpp"

namespace parsebench {

// Each rule that a rule calls nests its templates some twenty levels deeper.
Library x3_library() {
  return {.name = "Boost.Spirit X3",
          .package = "libboost-dev",
          .header = "boost/spirit/home/x3.hpp",
          .compile_flags = {"-ftemplate-depth=100000"},
          .heavy = true};
}

Versions x3_versions() {
  const Library boost{"Boost", "libboost-dev", "boost/version.hpp"};
  return {{"boost", boost.macro("BOOST_LIB_VERSION")}};
}

}  // namespace parsebench
