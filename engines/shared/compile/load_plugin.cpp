#include "engines/shared/compile/load_plugin.hpp"

#include <dlfcn.h>

#include "engines/registry.hpp"
#include "system/native/shared_object.hpp"

namespace parsebench {
namespace {

std::shared_ptr<const Engine> engine_in(const std::string& path) {
  void* library = open_shared_object(path);
  if (library == nullptr) throw InputError(std::string("cannot load the plug-in ") + dlerror());
  const auto create = reinterpret_cast<Engine* (*)()>(dlsym(library, "parsebench_engine_v1"));
  if (create == nullptr) {
    throw InputError(path + ": not a plug-in for this parsebench: it lacks PARSEBENCH_PLUGIN(...)");
  }
  try {
    return std::shared_ptr<const Engine>(create());
  } catch (const std::exception& error) {
    throw InputError(path + ": the plug-in could not make its engine: " + error.what());
  } catch (...) {
    throw InputError(path + ": the plug-in could not make its engine");
  }
}

}  // namespace

std::unique_ptr<Engine> load_plugin(const std::string& path) {
  const std::shared_ptr<const Engine> engine = engine_in(path);
  EngineInfo info = engine->info();
  const std::string& name = info.name;
  if (name.empty() || name == "all" || name == "default" || name.find(',') != std::string::npos) {
    throw InputError(path + ": --engines could not select an engine named '" + name + "'");
  }
  info.by_default = true;  // a user who names a plug-in wants it to run
  return function_engine(
      std::move(info), [engine](const Language& language) { return engine->build(language); },
      [engine] { return engine->versions(); });
}

}  // namespace parsebench
