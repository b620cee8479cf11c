// Searches on a worker thread, shows progress and fronts as they come, and cancels from the main thread.
//     live_front barge.yaml
#include <atomic>
#include <chrono>
#include <future>
#include <iostream>

#include "deckplan/job.hpp"

using deckplan::Tree;

int main(int count, char** words) try {
    deckplan::Job job;
    job.call(deckplan_load_file, count > 1 ? words[1] : "barge.yaml");
    job.call(deckplan_set_node, "stages/positions/with/evaluations", nullptr);
    job.call(deckplan_set_number, "stages/positions/with/seconds", 600);

    // Callbacks come from other threads, one at a time. A real host posts them to its user interface.
    std::atomic<int> fronts = 0;
    job.listen(DECKPLAN_SERVICE_PROGRESS, [](const std::string& stage, const Tree& progress) {
        std::cout << stage << ": " << 100 * progress["fraction"].number() << "% done\n";
    });
    job.listen(DECKPLAN_SERVICE_FRONT, [&](const std::string& stage, const Tree& front) {
        std::cout << stage << ": " << front["x"].array().shape[0] << " designs, hypervolume "
                  << front["hypervolume"].number() << '\n';
        ++fronts;
    });

    auto run = std::async(std::launch::async, [&] { return deckplan_run(job.handle(), nullptr); });
    while (run.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
        if (fronts >= 10) {  // the user has seen enough
            job.cancel();
        }
    }
    if (const deckplan_status status = run.get(); status != DECKPLAN_OK && status != DECKPLAN_CANCELLED) {
        throw deckplan::Error(status, deckplan_message(job.handle()));
    }
    const Tree best = job.tree(deckplan_get_node, "stages/positions");
    std::cout << best["status"].text() << ", with hypervolume " << best["front"]["hypervolume"].number()
              << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
