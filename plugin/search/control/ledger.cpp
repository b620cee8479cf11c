#include "search/control/ledger.hpp"

#include <algorithm>
#include <cmath>

namespace deckplan::search {
namespace {

struct LedgerSettings {
    double memory = 0.8;    // the share of an account that outlasts a round
    double trust = 2;       // a choice begins with so many tries of the mean gain
    double damping = 0.7;   // the power of a gain that counts, so that one lucky try does not rule
    double keenness = 1.5;  // the power of the mean gain that gives the favour
    double least_favour = 0.12;
};
constexpr LedgerSettings ledger_settings;

double worth(const Ledger::Entry& entry) {
    return std::pow(std::max(entry.gain, 0.0), ledger_settings.damping);
}

}  // namespace

void Ledger::book(std::span<const Entry> round) {
    for (Account& account : accounts_) {
        account = {account.gain * ledger_settings.memory, account.tries * ledger_settings.memory};
    }
    double mean = 0;
    for (const Entry& entry : round) {
        mean += worth(entry) / static_cast<double>(round.size());
    }
    for (const Entry& entry : mean > 0 ? round : round.first(0)) {
        accounts_.resize(std::max(accounts_.size(), entry.choice + 1));
        accounts_[entry.choice].gain += worth(entry) / mean;
        accounts_[entry.choice].tries += 1;
    }
}

double Ledger::favour(std::size_t choice) const {
    const Account account = choice < accounts_.size() ? accounts_[choice] : Account{};
    const double mean = (account.gain + ledger_settings.trust) / (account.tries + ledger_settings.trust);
    return std::max(std::pow(mean, ledger_settings.keenness), ledger_settings.least_favour);
}

std::size_t Ledger::draw(std::span<const double> chances, Random& random) const {
    std::size_t drawn = 0;
    double total = 0;
    for (std::size_t choice = 0; choice < chances.size(); ++choice) {
        const double weight = chances[choice] * favour(choice);
        total += weight;
        drawn = random.uniform() * total < weight ? choice : drawn;
    }
    return drawn;
}

}  // namespace deckplan::search
