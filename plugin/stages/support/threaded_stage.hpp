#pragma once

#include "deckplan/stage.hpp"

namespace deckplan::stages {

/// A stage whose TBB loops use as many threads as its call allows.
class ThreadedStage : public Stage {
  public:
    Validation validate(const Call& call) final;
    Tree run(const Call& call) final;

  private:
    virtual Validation check(const Call& call) = 0;
    virtual Tree work(const Call& call) = 0;
};

}  // namespace deckplan::stages
