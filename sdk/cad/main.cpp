// The CAD module: all use of Open CASCADE, as a program that the runner starts.
//
//   deckplan-cad iges|step FILE TOLERANCE    gives the file's surfaces as an OBJ mesh in metres
//   deckplan-cad solids                      takes solids as JSON, and gives a STEP file
//
// What it gives ends with the line "# done". A refusal is the single line "# refused: CAUSE".
#include <fmt/core.h>

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Standard_Failure.hxx>
#include <iostream>
#include <span>
#include <stdexcept>

#include "meshing.hpp"
#include "reading.hpp"
#include "step_export.hpp"

namespace {

std::string answer_to(const std::vector<std::string>& words) {
    using namespace deckplan::cad;
    if (words.size() == 1 && words[0] == "solids") {
        return write_step(std::cin);
    }
    if (words.size() == 3 && (words[0] == "iges" || words[0] == "step")) {
        return mesh_as_obj(words[0] == "iges" ? read_iges(words[1]) : read_step(words[1]),
                           std::stod(words[2]));
    }
    throw std::runtime_error("this program is started by deckplan, whose version must be the same");
}

}  // namespace

int main(int count, char** arguments) {
    // Open CASCADE reports on the standard output, where the answer goes.
    Message::DefaultMessenger()->ChangePrinters().Clear();
    std::cout.rdbuf(nullptr);
    std::string cause;
    try {
        const std::string answer = answer_to({arguments + 1, arguments + count});
        fmt::print("{}# done\n", answer);
        return 0;
    } catch (const Standard_Failure& failure) {
        cause = fmt::format("Open CASCADE has failed on it with {} {}", failure.DynamicType()->Name(),
                            failure.GetMessageString());
    } catch (const std::exception& error) {
        cause = error.what();
    }
    std::fputs(("\n# refused: " + cause + "\n").c_str(), stdout);
    return 1;
}
