// Do the engines agree on these inputs?
#pragma once

#include <span>
#include <vector>

#include "bench/check/agreement.hpp"

namespace parsebench {

class CrossCheck {
 public:
  CrossCheck(const Language& language, const std::vector<const Engine*>& engines,
             std::span<const Document> documents, const CheckOptions& options);
  CrossCheck(const CrossCheck&) = delete;  // agreements point into the verdicts
  CrossCheck& operator=(const CrossCheck&) = delete;

  const std::vector<const Engine*>& engines() const { return engines_; }
  std::span<const Document> documents() const { return documents_; }
  const Verdicts& verdicts() const { return verdicts_; }
  const Agreement& agreement(std::size_t document) const { return agreements_[document]; }
  std::size_t count(Agreement::Kind kind) const;

  // The indices, among verdicts().tested_engines, of an engine's workloads.
  std::vector<std::size_t> indices_of(const Engine* engine) const;
  // Of an engine's answers under its workloads, the one that speaks for it: a crash before a
  // verdict, a verdict before a limit.
  const Answer& answer(std::size_t document, const Engine* engine) const;

 private:
  std::vector<const Engine*> engines_;
  std::span<const Document> documents_;
  Verdicts verdicts_;
  std::vector<Agreement> agreements_;
};

}  // namespace parsebench
