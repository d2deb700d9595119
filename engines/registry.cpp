#include "engines/registry.hpp"

#include <array>
#include <tuple>

#include "theory/suggest.hpp"

namespace parsebench {
namespace {

class FunctionEngine final : public Engine {
 public:
  FunctionEngine(EngineInfo info, BuildParser build, std::function<Versions()> versions)
      : info_(std::move(info)), build_(std::move(build)), versions_(std::move(versions)) {}

  const EngineInfo& info() const override { return info_; }
  std::unique_ptr<Parser> build(const Language& language) const override {
    return build_(language);
  }
  Versions versions() const override { return versions_ ? versions_() : Versions(); }

 private:
  EngineInfo info_;
  BuildParser build_;
  std::function<Versions()> versions_;
};

auto report_order(const EngineInfo& info) {
  return std::tie(info.role, info.family, info.style, info.name);
}

}  // namespace

std::unique_ptr<Engine> function_engine(EngineInfo info, BuildParser build,
                                        std::function<Versions()> versions) {
  return std::make_unique<FunctionEngine>(std::move(info), std::move(build), std::move(versions));
}

void Registry::add(std::unique_ptr<Engine> engine) {
  auto place = engines_.begin();
  for (const auto& other : engines_) {
    if (other->info().name == engine->info().name) {
      throw InputError("there is already an engine named '" + engine->info().name + "'");
    }
    if (report_order(other->info()) < report_order(engine->info())) ++place;
  }
  engines_.insert(place, std::move(engine));
}

void Registry::add(EngineInfo info, BuildParser build, std::function<Versions()> versions) {
  add(function_engine(std::move(info), std::move(build), std::move(versions)));
}

std::vector<const Engine*> Registry::all() const {
  std::vector<const Engine*> engines;
  engines.reserve(engines_.size());
  for (const auto& engine : engines_) engines.push_back(engine.get());
  return engines;
}

const Engine& Registry::find(std::string_view name) const {
  std::vector<std::string> names;
  for (const auto& engine : engines_) {
    if (engine->info().name == name) return *engine;
    names.push_back(engine->info().name);
  }
  throw InputError("there is no engine named '" + std::string(name) + "'" +
                   did_you_mean(name, names) + " (`parsebench list` shows them all)");
}

std::string_view name_of(Status status) {
  constexpr std::array kNames{"accepted", "rejected", "not_applicable", "limit", "crashed"};
  return kNames.at(static_cast<std::size_t>(status));
}

}  // namespace parsebench
