// Running another program on Linux and macOS.
#ifndef _WIN32

#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __APPLE__
#include <crt_externs.h>
#include <fcntl.h>
#define environ (*_NSGetEnviron())
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "platform.hpp"

namespace deckplan::platform {
namespace {

/// A program, and our end of a socket that is its three standard streams. Unlike a pipe, a socket can be
/// written to without a signal to the host if the program has ended.
class Child {
  public:
    Child(const std::filesystem::path& program, std::vector<std::string> words) {
        words.insert(words.begin(), program.string());
        std::vector<char*> pointers;
        pointers.reserve(words.size() + 1);
        for (std::string& word : words) {
            pointers.push_back(word.data());
        }
        pointers.push_back(nullptr);

        std::array<int, 2> ends{};
#ifdef __APPLE__
        int error = socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0 ? 0 : errno;
        for (const int end : ends) {
            fcntl(end, F_SETFD, FD_CLOEXEC);
        }
#else
        int error = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? 0 : errno;
#endif
        if (error != 0) {
            throw std::system_error(error, std::generic_category());
        }
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
            posix_spawn_file_actions_adddup2(&actions, ends[1], stream);
        }
        error = posix_spawn(&process_, program.c_str(), &actions, nullptr, pointers.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        close(ends[1]);
        socket_ = ends[0];
        if (error != 0) {
            close(socket_);
            throw std::system_error(error, std::generic_category());
        }
    }
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    ~Child() {
        close(socket_);
        // A host that reaps all of its children may have done so, and the number may then be another's.
        if (waitpid(process_, nullptr, WNOHANG) == 0) {
            kill(process_, SIGKILL);
            while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
            }
        }
    }

    [[nodiscard]] int socket() const {
        return socket_;
    }

  private:
    pid_t process_ = 0;
    int socket_ = -1;
};

}  // namespace

std::optional<std::string> run_program(const std::filesystem::path& program,
                                       const std::vector<std::string>& arguments, std::string_view input,
                                       std::chrono::seconds limit) {
    const auto deadline = std::chrono::steady_clock::now() + limit;
    const Child child(program, arguments);
    std::string output;
    std::vector<char> block(65536);
    for (bool is_writing = true; std::chrono::steady_clock::now() < deadline;) {
        pollfd ready{child.socket(), static_cast<short>(is_writing ? POLLIN | POLLOUT : POLLIN), 0};
        poll(&ready, 1, 1000);
        if (is_writing) {
            const ssize_t sent =
                send(child.socket(), input.data(), input.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
            input.remove_prefix(sent > 0 ? static_cast<std::size_t>(sent) : 0);
            if (input.empty() || (sent < 0 && errno != EAGAIN && errno != EINTR)) {
                shutdown(child.socket(), SHUT_WR);
                is_writing = false;
            }
        }
        const ssize_t count = recv(child.socket(), block.data(), block.size(), MSG_DONTWAIT);
        if (count > 0) {
            output.append(block.data(), static_cast<std::size_t>(count));
        } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
            return output;
        }
    }
    return std::nullopt;
}

}  // namespace deckplan::platform

#endif
