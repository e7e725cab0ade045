// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ERROR_H
#define TRUST_ERROR_H

#include <stdexcept>

namespace ns3::trust
{

/** Bad input: a name, value or file. what() is one line that gives the cause. */
class InputError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3::trust

#endif // TRUST_ERROR_H
