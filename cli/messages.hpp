// Writes messages to standard error.
#pragma once

#include <string>

namespace parsebench {

// Prints one or more lines, with control characters escaped. If standard error is full, closed or a
// broken pipe, the message is lost and the program continues.
void note(const std::string& lines);

// Fills each closed standard stream with a descriptor on which I/O fails. Otherwise the next file
// that is opened would take the stream's number, and receive the messages.
void reserve_standard_streams();

}  // namespace parsebench
