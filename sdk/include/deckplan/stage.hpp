// Writing stages in C++: this side takes care of plugin.h, checks and defaults, and exceptions.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "deckplan/description.hpp"
#include "deckplan/plugin.h"
#include "deckplan/tree.hpp"

namespace deckplan {

/// The host's services during one call. Those that it lacks do nothing; one that fails throws.
class Host {
  public:
    explicit Host(const deckplan_call& call);

    void log(std::string_view level, std::string_view text) const;
    void progress(const Tree& report) const;
    [[nodiscard]] bool cancelled() const;  // on any thread
    [[nodiscard]] bool checkpoint_due() const;
    void checkpoint(const Tree& state) const;
    void output_file(std::string_view name, Tree content) const;

    [[nodiscard]] bool offers(const char* service) const;
    /// Calls any service by name. The reply is null if it gives none.
    Tree ask(const char* service, const Tree& request) const;

  private:
    const deckplan_call& call_;
    const deckplan_service* cancelled_;
};

struct Call {
    Tree parameters;  // checked against the description, with its defaults filled in
    Tree inputs;      // stage id -> tree; as many as the description allows
    Tree resume;      // null, or a state that was given to Host::checkpoint
    std::uint64_t seed;
    std::uint32_t threads;
    Host host;

    /// The first input.
    [[nodiscard]] const Tree& input() const;
};

/// What `validate` learns of a call that can run. Problems that stop it are thrown as BadInput.
struct Validation {
    std::vector<std::string> summary;  // lines that say what was understood
    std::vector<InputProblem> warnings;
    Tree preview;  // what later stages may know of the result beforehand
};

/// An object of this class is an instance, and may keep prepared data between calls.
class Stage {
  public:
    virtual ~Stage() = default;

    [[nodiscard]] virtual Description describe() const = 0;
    virtual Validation validate(const Call& call) = 0;
    virtual Tree run(const Call& call) = 0;
};

/// Thrown by a cancelled stage that has no result yet.
struct Cancelled : std::exception {};

/// Fills in a plugin's table around its own `create`, which passes its stage to `make_instance`.
deckplan_plugin make_plugin(const char* name, const char* version, const char* const* stages,
                            deckplan_status (*create)(const char*, deckplan_instance**)) noexcept;

/// `make` may be null, for a name that the plugin lacks.
deckplan_status make_instance(std::unique_ptr<Stage> (*make)(), deckplan_instance** instance) noexcept;

}  // namespace deckplan
