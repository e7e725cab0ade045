// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PLUGIN_CALL_H
#define TRUST_PLUGIN_CALL_H

// Models, discoveries, behaviours, workloads and metrics may be a user's. What goes wrong in one
// must name its type and method.

#include "ns3/object-base.h"

#include <limits>

namespace ns3::trust::detail
{

/** Before a Python class's name, in its TypeId. */
constexpr const char* PYTHON_PREFIX = "ns3::trust::python::";

/** Within a catch block: throw again, with the type and method before the cause. */
[[noreturn]] void RethrowFromPlugin(const ObjectBase& object, const char* method);

/** Throw "TYPE::METHOD FAULT". */
[[noreturn]] void FailPlugin(const ObjectBase& object,
                             const char* method,
                             const std::string& fault);

[[noreturn]] void FailOutOfRange(const ObjectBase& object,
                                 const char* method,
                                 const char* what,
                                 double value,
                                 double highest);

/** Run `call`, which calls that method of the object. */
template <typename Call>
auto
CallPlugin(const ObjectBase& object, const char* method, Call call)
{
    try
    {
        return call();
    }
    catch (...)
    {
        RethrowFromPlugin(object, method);
    }
}

/** Within a catch block: throw again, and have CallPlugin leave this exception as it is. */
[[noreturn]] void RethrowExempt();

/** Fire a trace source from within a plugin's call. What a sink throws is not the plugin's fault.
 */
template <typename Trace, typename... Args>
void
FireExempt(const Trace& trace, const Args&... args)
{
    try
    {
        trace(args...);
    }
    catch (...)
    {
        RethrowExempt();
    }
}

constexpr double ANY_FINITE = std::numeric_limits<double>::max();

/** The value, which the method gave and which must be from 0 to `highest`, but for rounding.
 * \throws std::logic_error */
inline double
RequireInRange(const ObjectBase& object,
               const char* method,
               const char* what,
               double value,
               double highest = 1)
{
    constexpr double ROUNDING = 1e-9;
    if (value >= 0 && value <= highest)
    {
        return value;
    }
    if (!(value >= -ROUNDING && value <= highest + ROUNDING))
    {
        FailOutOfRange(object, method, what, value, highest);
    }
    return value < 0 ? 0 : highest;
}

} // namespace ns3::trust::detail

#endif // TRUST_PLUGIN_CALL_H
