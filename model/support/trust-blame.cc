// SPDX-License-Identifier: GPL-2.0-only

#include "trust-blame.h"

#include "trust-text.h"

#include "ns3/trust-error.h"

#include <exception>

namespace ns3::trust::detail
{

namespace
{

struct BlamedError : std::logic_error
{
    BlamedError(const ObjectBase& object, const char* method, const std::string& fault)
        : std::logic_error(object.GetInstanceTypeId().GetName() + "::" + method + " " + fault)
    {
    }
};

} // namespace

static thread_local std::exception_ptr g_exempt;

void
RethrowExempt()
{
    g_exempt = std::current_exception();
    throw;
}

void
RethrowBlaming(const ObjectBase& object, const char* method)
{
    if (std::current_exception() == g_exempt)
    {
        throw;
    }
    try
    {
        throw;
    }
    catch (const BlamedError&)
    {
        throw;
    }
    catch (const InputError&)
    {
        throw;
    }
    catch (const std::bad_alloc&)
    {
        throw;
    }
    catch (const std::exception& error)
    {
        throw BlamedError(object, method, std::string("threw: ") + error.what());
    }
    catch (...)
    {
        throw BlamedError(object, method, "threw something that is not a std::exception");
    }
}

void
FailBlaming(const ObjectBase& object, const char* method, const std::string& fault)
{
    throw BlamedError(object, method, fault);
}

void
FailOutOfRange(const ObjectBase& object,
               const char* method,
               const char* what,
               double value,
               double highest)
{
    throw BlamedError(object,
                      method,
                      std::string("gave ") + what + " of " + FormatNumber(value) +
                          (highest == ANY_FINITE ? ", which must be finite and not negative"
                                                 : ", outside [0, " + FormatNumber(highest) + "]"));
}

} // namespace ns3::trust::detail
