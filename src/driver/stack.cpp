#include "driver/stack.hpp"

#include <pthread.h>

#include <csignal>
#include <exception>
#include <new>

namespace calque::driver {
namespace {

// Only addresses are reserved; memory is taken as the stack grows.
constexpr std::size_t largestStack = std::size_t{512} << 20U;
constexpr std::size_t smallestStack = std::size_t{8} << 20U;

struct Task {
  const std::function<void()>& work;
  sigset_t callersMask{};
  std::exception_ptr fault;
};

void* perform(void* argument) {
  Task& task = *static_cast<Task*>(argument);
  pthread_sigmask(SIG_SETMASK, &task.callersMask, nullptr);
  try {
    task.work();
  } catch (...) {
    task.fault = std::current_exception();
  }
  return nullptr;
}

/// False if there is no room for such a stack.
bool performOnStack(Task& task, std::size_t size) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size);
  pthread_t thread{};
  const bool started = pthread_create(&thread, &attributes, perform, &task) == 0;
  pthread_attr_destroy(&attributes);
  if (started) pthread_join(thread, nullptr);
  return started;
}

}  // namespace

void onLargeStack(const std::function<void()>& work) {
  // Signals go to the working thread and interrupt its system calls, as if there were no other.
  Task task{work};
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &task.callersMask);
  std::size_t size = largestStack;
  while (size >= smallestStack && !performOnStack(task, size)) size /= 2;
  pthread_sigmask(SIG_SETMASK, &task.callersMask, nullptr);

  if (size < smallestStack) throw std::bad_alloc();
  if (task.fault) std::rethrow_exception(task.fault);
}

}  // namespace calque::driver
