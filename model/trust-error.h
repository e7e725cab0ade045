// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ERROR_H
#define TRUST_ERROR_H

#include <stdexcept>
#include <string>

namespace ns3::trust
{

/** Bad input: a name, value or file. what() is one line that gives the cause. */
class InputError : public std::runtime_error
{
  public:
    /** \param cause what is wrong */
    explicit InputError(const std::string& cause)
        : std::runtime_error(AsOneLine(cause))
    {
    }

  private:
    /** A path or a name from the input may hold anything. */
    static std::string AsOneLine(std::string text)
    {
        for (char& c : text)
        {
            c = static_cast<unsigned char>(c) < ' ' ? '?' : c;
        }
        return text;
    }
};

} // namespace ns3::trust

#endif // TRUST_ERROR_H
