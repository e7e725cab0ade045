// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_LEAKS_H
#define TRUST_TEST_LEAKS_H

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define TRUST_CHECKS_LEAKS
#include <sanitizer/lsan_interface.h>
#endif
#endif

namespace ns3::trust::detail
{

/** ns-3 leaks the event that an exception passes through. What is allocated while this lives may
 * leak. */
struct ThrowsThroughAnEvent
{
#ifdef TRUST_CHECKS_LEAKS
    __lsan::ScopedDisabler unchecked;
#endif
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_LEAKS_H
