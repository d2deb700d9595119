// The semantic action that writes reductions: `parser[reduce<3, 1>]`.
#pragma once

#include <boost/spirit/home/x3.hpp>

#include "engines/outcome.hpp"

namespace x3 = boost::spirit::x3;

// The context holds the output cursor under this tag.
struct Output;

template <parsebench::Reduction... kNumbers>
struct Reduce {
  template <class Context>
  void operator()(const Context& context) const {
    parsebench::Reduction*& out = x3::get<Output>(context);
    ((*out++ = kNumbers), ...);
  }
};

template <parsebench::Reduction... kNumbers>
constexpr Reduce<kNumbers...> reduce{};
