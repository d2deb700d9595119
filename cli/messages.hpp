// All that the program says on standard error.
#pragma once

#include <string>

namespace parsebench {

// Prints one or more lines, with what a terminal would act on made harmless. A standard error that
// is full, closed or no longer read loses the message and stops nothing.
void note(const std::string& lines);

// Gives each closed standard stream a descriptor that fails as a closed one does. Otherwise the
// next file opened would take its number, and get the messages.
void hold_standard_streams();

}  // namespace parsebench
