// The cross-check: runs engines on some inputs and decides, for each input, whether they agree.
#pragma once

#include <span>
#include <vector>

#include "bench/check/agreement.hpp"

namespace parsebench {

class CrossCheck {
 public:
  CrossCheck(EngineProcesses& processes, const CheckOptions& options);
  // Builds the engines for this check alone.
  CrossCheck(const Language& language, const std::vector<const Engine*>& engines,
             std::span<const Document> documents, const CheckOptions& options,
             const Progress& progress = {});
  CrossCheck(const CrossCheck&) = delete;  // each Agreement points into `verdicts_`
  CrossCheck& operator=(const CrossCheck&) = delete;

  const std::vector<const Engine*>& engines() const { return engines_; }
  std::span<const Document> documents() const { return documents_; }
  const Verdicts& verdicts() const { return verdicts_; }
  const Agreement& agreement(std::size_t document) const { return agreements_[document]; }
  std::size_t count(Agreement::Kind kind) const;

  // The engine's indices in verdicts().tested_engines, one for each workload.
  std::vector<std::size_t> indices_of(const Engine* engine) const;
  // The engine's most important answer among its workloads: a crash, else a verdict, else a limit.
  const Answer& answer(std::size_t document, const Engine* engine) const;

 private:
  void check(EngineProcesses& processes, const CheckOptions& options);

  std::vector<const Engine*> engines_;
  std::span<const Document> documents_;
  Verdicts verdicts_;
  std::vector<Agreement> agreements_;
};

}  // namespace parsebench
