#include "allocation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <thread>

#include "deckplan/problem.hpp"
#include "deckplan/text.hpp"

namespace deckplan::cli {
namespace {

/// Of a list such as Slurm's "4(x2),3", the first.
std::optional<std::int64_t> variable(const char* name) {
    const char* given = std::getenv(name);
    if (given == nullptr) {
        return std::nullopt;
    }
    const std::string_view text = given;
    const auto number = parse_integer(text.substr(0, text.find_first_of("(,")));
    if (!number || *number < 0 || *number > 1'000'000'000) {
        throw BadInput(named_location("--shard auto"),
                       fmt::format("{} is {}; it must be a whole number", name, in_quotes(text)));
    }
    return number;
}

std::optional<Allocation> array_task() {
    const auto id = variable("SLURM_ARRAY_TASK_ID");
    const auto count = variable("SLURM_ARRAY_TASK_COUNT");
    if (!id || !count) {
        return std::nullopt;
    }
    const std::int64_t first = variable("SLURM_ARRAY_TASK_MIN").value_or(0);
    const std::int64_t step = std::max<std::int64_t>(1, variable("SLURM_ARRAY_TASK_STEP").value_or(1));
    const std::int64_t last = first + (*count - 1) * step;
    if (variable("SLURM_ARRAY_TASK_MAX").value_or(last) != last) {
        throw BadInput(named_location("--shard auto"),
                       "the job array has gaps; give --shard I/N for each of its tasks");
    }
    return Allocation{(*id - first) / step, *count};
}

struct Launcher {
    const char* rank;
    const char* size;
    const char* on_this_node;
};

// MPI comes first, as it may run inside a Slurm step. A batch script has a SLURM_PROCID too, but no step.
constexpr std::array launchers{
    Launcher{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_LOCAL_SIZE"},
    Launcher{"PMI_RANK", "PMI_SIZE", "MPI_LOCALNRANKS"},
    Launcher{"SLURM_PROCID", "SLURM_STEP_NUM_TASKS", "SLURM_STEP_TASKS_PER_NODE"},
};

}  // namespace

Allocation find_allocation() {
    const auto task = array_task();
    const auto launcher = std::ranges::find_if(
        launchers, [](const Launcher& one) { return variable(one.rank) && variable(one.size); });
    if (!task && launcher == launchers.end()) {
        throw BadInput(named_location("--shard auto"),
                       "this is no task of a Slurm job array, of srun or of mpirun; give --shard I/N");
    }
    Allocation allocation = task.value_or(Allocation{});
    std::int64_t neighbours = 1;
    if (launcher != launchers.end()) {
        const std::int64_t ranks = variable(launcher->size).value_or(1);
        allocation.shard = allocation.shard * ranks + variable(launcher->rank).value_or(0);
        allocation.shards *= ranks;
        neighbours =
            variable(launcher->on_this_node).value_or(variable("SLURM_STEP_TASKS_PER_NODE").value_or(1));
    }
    // The library also keeps to the cores that the process is bound to.
    const std::int64_t cores = variable("SLURM_CPUS_ON_NODE").value_or(std::thread::hardware_concurrency());
    allocation.threads = std::max<std::int64_t>(
        1, variable("SLURM_CPUS_PER_TASK").value_or(cores / std::max<std::int64_t>(1, neighbours)));
    return allocation;
}

}  // namespace deckplan::cli
